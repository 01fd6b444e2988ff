// Puts the page's parts together.

import type { Language, Scope } from "triglot";
import { Editor } from "./editor/editor.js";
import { Vocabulary } from "./editor/vocabulary.js";
import type { Example } from "./examples.js";
import { FileBar } from "./files/file-bar.js";
import { offerOpening } from "./files/opening.js";
import { stemOf } from "./files/workspace.js";
import { Address } from "./links/address.js";
import { share } from "./links/sharing.js";
import { keepForOffline } from "./offline/offline.js";
import { offerDialects } from "./parts/dialect-menu.js";
import { offerResizing } from "./parts/divider.js";
import { byId, onClick, prefersStillness } from "./parts/dom.js";
import { closeMenusWhenDone } from "./parts/menus.js";
import { complain, messageOf } from "./parts/notices.js";
import { Switch } from "./parts/switch.js";
import { offerThemes } from "./parts/theme.js";
import { Programs } from "./programs.js";
import { Project } from "./project.js";
import { listenForGestures } from "./turtle/gestures.js";
import { offerSaving } from "./turtle/saving.js";
import { SpeedControl } from "./turtle/speed-control.js";
import { Stage } from "./turtle/stage.js";
import { ViewPane } from "./views/view-pane.js";

addEventListener("unhandledrejection", ({ reason }) =>
  complain("failure", `Something went wrong: ${messageOf(reason)}. Your files are safe.`),
);

const project = new Project();
const vocabulary = new Vocabulary();
const editor = new Editor(vocabulary, (name, text) => project.workspace.write(name, text));
const stage = new Stage();
const programs: Programs = new Programs(project, editor, stage, vocabulary, {
  showTurtle: () => {
    if (views.choice.view !== "turtle" && !views.isWorking) views.choose({ view: "turtle" });
  },
  isMakingView: () => views.isWorking,
});
const { runner } = programs;
const speed = new SpeedControl((stepsASecond) => (runner.speed = stepsASecond));
const languageSwitch = new Switch<Language>("language", (language) => project.chooseLanguage(language));
const scopeSwitch = new Switch<Scope>("scope", (scope) => project.chooseScope(scope));

project.listen(() => {
  const { name, text, profile, scope } = project;
  editor.show(name, text, profile);
  languageSwitch.show(profile.name);
  scopeSwitch.show(scope);
  document.title = `${name} · triglot`;
});

const views = new ViewPane(project, runner, editor, () => address.record());
const address = new Address(project, {
  onLeave: () => {
    editor.forgetFiles();
    programs.startAgain();
  },
  choice: () => views.choice,
  choose: (choice) => views.choose(choice),
});

/** On a phone the results are below the editor. scrollIntoView would also scroll any page around this one. */
function revealResults(): void {
  const top = byId("results").offsetTop - byId("controls").offsetHeight;
  scrollTo({ top, behavior: prefersStillness.matches ? "instant" : "smooth" });
}

/** A view that is open stays open, unless the turtle moves. */
async function run(): Promise<void> {
  revealResults();
  if (await programs.run()) views.catchUp();
}

function openExample({ name, text, speed: speedName = "Brisk", view }: Example): void {
  views.choose({ view: "turtle" });
  project.workspace.choose(project.workspace.add(name, text));
  project.chooseScope(undefined);
  project.chooseDialect("");
  speed.suggest(speedName);
  stage.releaseCamera();
  if (view) views.choose({ view });
  else void run();
  revealResults();
}

onClick("run", run);
onClick("stop", () => runner.stop());
onClick("step", () => runner.step());
onClick("share", () => share(project, views.choice));
onClick("help", () => byId("help-dialog", HTMLDialogElement).showModal());
onClick("examples", async () => (await import("./examples.js")).offerExamples(openExample));
addEventListener("keydown", (event) => {
  if (event.defaultPrevented || document.querySelector("dialog[open]")) return;
  if (event.key === "Escape") runner.stop();
  if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
  event.preventDefault();
  void run();
});

new FileBar(project, () => editor.focus());
offerOpening(project, runner);
offerSaving(runner, stage, () => stemOf(project.name));
offerDialects(project);
offerThemes();
offerResizing();
listenForGestures(stage);
closeMenusWhenDone();

await address.follow();
// The engine comes first, so that the copy for offline use does not hold up the first run.
await runner.next(undefined, () => undefined);
await keepForOffline();
