// A host with a console, a clock and nothing else. No host lets a program start a process.
#pragma once

#include "common/host/forwarding_host.hpp"
#include "common/source/error.hpp"

namespace triglot {

class Sandbox final : public ForwardingHost {
public:
    using ForwardingHost::ForwardingHost;

    std::unique_ptr<File> open(const std::string& path, FileMode /*mode*/) override { refuse(path); }
    std::string read_file(const std::string& path) override { refuse(path); }
    void write_file(const std::string& path, std::string_view /*contents*/) override { refuse(path); }
    bool file_exists(const std::string& path) override { refuse(path); }
    std::string full_path(const std::string& path) override { return path; }
    void remove_file(const std::string& path) override { refuse(path); }
    std::vector<std::string> list_folder(const std::string& path) override { refuse(path); }
    std::string convert_picture(std::string_view /*svg*/, PictureFormat /*format*/,
                                double /*zoom*/) override {
        refuse("PNG or PDF");
    }
    std::vector<std::pair<std::string, std::string>> environment_variables() override { return {}; }

private:
    [[noreturn]] static void refuse(const std::string& path) {
        throw Error(ErrorKind::File, "cannot use " + path + ": the sandbox allows no files");
    }
};

}  // namespace triglot
