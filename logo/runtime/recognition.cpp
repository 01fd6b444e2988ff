#include "logo/runtime/recognition.hpp"

#include <set>

#include "common/text/lines.hpp"
#include "common/text/utf8.hpp"
#include "logo/reader/survey.hpp"

namespace triglot::logo {
namespace {

constexpr std::size_t words_that_settle_it = 100;
constexpr std::size_t letters_that_are_no_slip = 6;
constexpr std::string_view everyday_names =
    "forward back right left penup pendown clearscreen repeat print make";

bool is_call(const SurveyedWord& word) { return is_bare_name(word.text); }

bool is_known(Workspace& workspace, const Dialect& dialect, const std::string& word) {
    const Symbol name = workspace.heap().intern(word);
    return workspace.procedure(name, dialect).exists() || workspace.has_variable(name) ||
           Glossary::lender_of(word, /*is_in_file=*/true) != nullptr || dialect.english(word) == "end";
}

bool mentions_any(std::string_view text, std::string_view names) {
    const auto same_letter = [](char written, char lower) { return (written | 0x20) == lower; };
    while (!names.empty()) {
        if (!std::ranges::search(text, take_word(names), same_letter).empty()) return true;
    }
    return false;
}

// The quick test, which nearly every English text passes within its first few words.
bool is_plainly_usual(Workspace& workspace, std::string_view text) {
    const auto has_signs = [&](const System* system) { return mentions_any(text, system->signs); };
    if (std::ranges::any_of(systems(), has_signs)) return false;
    Survey survey(text, TextKind::Instructions);
    std::set<std::string> quoted;  // As by define or make.
    for (std::size_t count = 0; count < words_that_settle_it; ++count) {
        const std::optional<SurveyedWord> word = survey.next();
        if (!word || is_among(word->text, "to .macro load")) break;
        if (word->text.starts_with('"')) quoted.insert(word->text.substr(1));
        if (word->is_in_list || !is_call(*word) || quoted.contains(word->text)) continue;
        if (!is_known(workspace, usual_dialect, word->text)) return false;
    }
    return true;
}

class Recogniser {
public:
    Recogniser(Workspace& workspace, std::string_view text, Origin origin, const Dialect& expected,
               bool has_hash_comments)
        : workspace_(workspace),
          origin_(origin),
          expected_(expected),
          languages_(workspace.glossary().table().languages()) {
        Survey survey(text, has_hash_comments ? TextKind::PlainPunctuation : text_kind(expected));
        for (std::string opener; const std::optional<SurveyedWord> word = survey.next();) {
            poll_limits();
            const bool may_open = word->starts_line && word->has_more_on_line && is_title_word(word->text);
            const std::string title = std::exchange(opener, may_open ? word->text : "");
            if (!title.empty() && !word->is_in_list) {
                titles_.insert(title);
                own_names_.insert(word->text);
            } else if (!is_call(*word)) {
                if (word->text.starts_with('"')) own_names_.insert(word->text.substr(1));
            } else {
                if (!first_) first_ = word;
                if (word->starts_line) line_starts_.insert(word->text);
                (word->is_in_list ? in_lists_ : calls_).insert(word->text);
            }
        }
    }

    const Dialect& language() const {
        const Dialect* best = nullptr;
        for (const Dialect* candidate : languages_) {
            if (is_possible(*candidate) && (best == nullptr || score(*candidate) > score(*best)))
                best = candidate;
        }
        if (best != nullptr && (has_title(*best) || !is_in_doubt(*best))) return *best;
        // An English file is not read as Portuguese just because the prompt is.
        const bool is_english =
            origin_ == Origin::File && titles_.contains("to") && !uses_own_words(expected_);
        return is_english && expected_.vocabulary != nullptr ? usual_dialect : expected_;
    }

    bool has_sign_of(const System& system, const Dialect& language) const {
        if (calls_.contains("load") && !language.has_hash_comments) return false;  // That file may define it.
        return std::ranges::any_of(calls_, [&](const std::string& word) {
            return is_among(language.english(word), system.signs) && !is_programs(word);
        });
    }

private:
    bool is_title_word(const std::string& word) const {
        const auto opens = [&](const Dialect* language) {
            return language->english(word) == "to" || language->may_open_definition(word);
        };
        return word == "to" || std::ranges::any_of(languages_, opens);
    }

    bool is_programs(const std::string& word) const {
        return own_names_.contains(word) || workspace_.procedure(workspace_.heap().intern(word)).is_programs;
    }
    static bool translates(const Dialect& language, const std::string& word) {
        return language.vocabulary != nullptr && !language.vocabulary->english(word).empty();
    }
    // Whether the word makes sense in that language, and would not as things are.
    bool is_evidence(const Dialect& language, const std::string& word) const {
        return word.size() > 1 && translates(language, word) && !translates(expected_, word) &&
               !is_programs(word) && !is_known(workspace_, expected_, word);
    }
    std::ptrdiff_t evidence_in(const std::set<std::string>& words, const Dialect& language) const {
        return std::ranges::count_if(words,
                                     [&](const std::string& word) { return is_evidence(language, word); });
    }
    bool uses_own_words(const Dialect& language) const {
        return std::ranges::any_of(calls_, [&](const std::string& word) {
            return translates(language, word) && !is_programs(word) &&
                   !is_known(workspace_, usual_dialect, word);
        });
    }
    bool has_end(const Dialect& language) const {
        const std::string end(language.word_for("end"));
        return calls_.contains(end) && is_evidence(language, end);
    }
    // German's `pr` is English too, and Portuguese's `para` is Spanish, so then the word that ends a
    // definition must tell.
    bool has_title(const Dialect& language) const {
        return std::ranges::any_of(titles_, [&](const std::string& word) {
            if (language.may_open_definition(word)) return has_end(language);
            return language.english(word) == "to" &&
                   (is_evidence(language, word) || (has_end(language) && translates(language, word)));
        });
    }

    // `pf 50` is a child's first line in Portuguese, and only sets the font in Spanish.
    std::tuple<bool, bool, std::ptrdiff_t, std::ptrdiff_t, std::ptrdiff_t> score(
        const Dialect& language) const {
        const auto is_everyday = [&](const std::string& word) {
            return is_evidence(language, word) && is_among(language.english(word), everyday_names);
        };
        const bool is_titled = has_title(language);
        return {is_titled, is_titled && has_end(language), evidence_in(calls_, language),
                evidence_in(in_lists_, language), std::ranges::count_if(calls_, is_everyday)};
    }

    bool is_possible(const Dialect& language) const {
        if (has_title(language)) return true;
        const std::ptrdiff_t evidence = evidence_in(calls_, language);
        if (first_ && is_evidence(language, first_->text))
            return evidence + evidence_in(in_lists_, language) > 1 || is_no_slip(language, *first_);
        const auto is_against = [&](const std::string& word) {
            return !translates(language, word) && is_known(workspace_, expected_, word);
        };
        if (evidence == 0 || titles_.contains("to")) return false;
        const std::ptrdiff_t against = std::ranges::count_if(line_starts_, is_against);
        if (first_ && translates(language, first_->text)) return evidence >= against;
        // At the prompt, the rest of a line may be words whose brackets were forgotten.
        return origin_ == Origin::File && evidence > against;
    }

    // `go` is French for penerase, but by itself it is more likely a procedure that was never defined.
    bool is_no_slip(const Dialect& language, const SurveyedWord& word) const {
        const Procedure* meaning = workspace_.glossary().find(word.text, language);
        return meaning != nullptr &&
               (meaning->arity.usual > 0 ? word.has_more_on_line
                                         : word.text.size() >= letters_that_are_no_slip);
    }

    // `re 10` goes back in French and turns right in German.
    bool is_in_doubt(const Dialect& best) const {
        return std::ranges::any_of(languages_, [&](const Dialect* rival) {
            const auto differs = [&](const std::string& word) {
                return is_evidence(best, word) && rival->english(word) != best.english(word);
            };
            return score(*rival) == score(best) && std::ranges::any_of(calls_, differs);
        });
    }

    Workspace& workspace_;
    Origin origin_;
    const Dialect& expected_;
    std::vector<const Dialect*> languages_;
    std::optional<SurveyedWord> first_;
    std::set<std::string> calls_;        // Outside any list.
    std::set<std::string> line_starts_;  // Those of them that start a line.
    std::set<std::string> in_lists_;
    std::set<std::string> titles_;     // The words that open its definitions.
    std::set<std::string> own_names_;  // That it defines, or quotes as copydef and make do.
};

}  // namespace

Recognition recognise(Workspace& workspace, std::string_view text, Origin origin, Opened opened) {
    const bool is_file = origin == Origin::File;
    const Dialect* chosen = workspace.chosen_dialect;
    if (!is_file && chosen != nullptr) return {&workspace.dialects().prompt()};
    const Dialect& expected = !is_file            ? workspace.dialects().prompt()
                              : chosen != nullptr ? *chosen
                                                  : usual_dialect;
    const bool has_hash_comments = is_file && has_hash_comment_line(text);
    if (&expected == &usual_dialect && !has_hash_comments && is_plainly_usual(workspace, text))
        return {&expected};

    DialectTable& table = workspace.glossary().table();
    if (chosen != nullptr && opened == Opened::ByUser)
        return {&table.variant(*chosen, *chosen->system, has_hash_comments)};
    Recogniser recogniser(workspace, text, origin, expected, has_hash_comments);
    const Dialect& found = recogniser.language();
    const System& unless_told = found.system != &berkeley_system ? *found.system : *expected.system;
    const Dialect& language =
        table.variant(found, unless_told, has_hash_comments || expected.has_hash_comments);
    for (const System* system : systems()) {
        if (system->signs.empty()) continue;
        const Dialect& candidate = table.variant(language, *system, language.has_hash_comments);
        const bool has_its_comments = has_hash_comments && system->has_hash_comments &&
                                      found.vocabulary != nullptr && found.vocabulary->system().empty();
        if (recogniser.has_sign_of(*system, language) ||
            (has_hash_comments && start_up_command(table, candidate, text))) {
            return {&candidate};
        }
        if (has_its_comments) return {&candidate, /*rests_on_comments=*/system != language.system};
    }
    return {&language};
}

std::optional<std::size_t> start_up_command(DialectTable& table, const Dialect& dialect,
                                            std::string_view text) {
    const Vocabulary* synonyms = table.synonyms(*dialect.system);
    const std::string_view line = text.substr(0, text.find('\n'));
    const std::size_t colon = line.find(':');
    if (synonyms == nullptr || !line.starts_with('#') || colon == std::string_view::npos) return std::nullopt;
    const std::string heading = utf8::fold_case(trim(line.substr(1, colon - 1)));
    for (const Vocabulary* words : {synonyms, dialect.vocabulary}) {
        if (words != nullptr && !heading.empty() && words->start_up_heading() == heading) return colon + 1;
    }
    return std::nullopt;
}

std::unique_ptr<EntryScanner> make_entry_scanner(Workspace& workspace) {
    return make_entry_scanner(workspace.title_words(), [&workspace](std::string_view line) -> const Dialect& {
        return *recognise(workspace, line, Origin::Prompt, Opened::ByUser).dialect;
    });
}

}  // namespace triglot::logo
