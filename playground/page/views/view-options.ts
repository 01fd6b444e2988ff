// The fields above a view, which hold its options.

import { byId, element } from "../parts/dom.js";
import { SCOPE_SETS, type ViewChoice, type ViewName } from "./view-names.js";

export class ViewOptions {
  private readonly call = byId("growth-call", HTMLInputElement);
  private readonly sizes = byId("growth-sizes", HTMLInputElement);
  private readonly brief = byId("steps-brief", HTMLInputElement);
  private readonly evalApply = byId("trace-cycle", HTMLInputElement);
  private readonly scopes = byId("compare-scopes", HTMLSelectElement);
  private readonly each = byId("compare-each", HTMLInputElement);
  private suggestedCall = "";

  constructor(onChange: () => void) {
    this.scopes.append(
      ...SCOPE_SETS.map((set) =>
        element("option", { value: String(set) }, set.length > 2 ? "all four" : set.join(", ")),
      ),
    );
    byId("view-options").addEventListener("submit", (event) => {
      event.preventDefault();
      onChange();
    });
    for (const field of [this.brief, this.evalApply, this.scopes, this.each])
      field.addEventListener("change", onChange);
  }

  choiceOf(view: ViewName): ViewChoice {
    if (view === "growth") return { view, call: this.call.value, sizes: this.sizes.value };
    if (view === "trace") return { view, evalApply: this.evalApply.checked };
    if (view === "compare")
      return { view, scopes: SCOPE_SETS[this.scopes.selectedIndex], each: this.each.checked };
    return view === "steps" ? { view, brief: this.brief.checked } : { view };
  }

  /** An option that the choice leaves out stays as it is. */
  show({ view, call, sizes, brief, evalApply, scopes, each }: ViewChoice): void {
    this.call.value = call ?? this.call.value;
    this.sizes.value = sizes ?? this.sizes.value;
    this.brief.checked = brief ?? this.brief.checked;
    this.evalApply.checked = evalApply ?? this.evalApply.checked;
    this.scopes.value = String(scopes ?? this.scopes.value);
    this.each.checked = each ?? this.each.checked;
    for (const label of byId("view-options").querySelectorAll("label"))
      label.hidden = label.dataset.for !== view;
  }

  /** Unless the user has typed one of their own. */
  suggestCall(call: string): void {
    if (this.call.value === this.suggestedCall) this.call.value = this.suggestedCall = call;
  }
}
