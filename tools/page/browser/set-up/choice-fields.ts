// The form's fields for the declared choices.
import {
  ALL_CHOICES,
  type ChoiceValues,
  type NamedChoice,
  hyphenated,
} from "../../../catalogue/choices";
import type { Module } from "../../../catalogue/modules";
import { byteOf } from "../../../catalogue/values";
import { byId, html } from "../dom";

interface Field {
  label: HTMLElement;
  control: HTMLElement;
  /** Both go by the byte that stands for a value. */
  read(): number;
  show(byte: number): void;
}

function list({ label, values }: NamedChoice): Field {
  const options = [...values.byByte].map(
    ([, value]) => new Option(values.describe(value), `${value}`),
  );
  const control = html("select", {}, ...options) as HTMLSelectElement;
  const bytes = [...values.byByte.keys()];
  return {
    label: html("label", {}, label, control),
    control,
    read: () => bytes[control.selectedIndex],
    show: (byte) => (control.selectedIndex = bytes.indexOf(byte)),
  };
}

function slider({ label, values }: NamedChoice): Field {
  const bytes = [...values.byByte.keys()];
  const range = { type: "range", min: bytes[0], max: bytes.at(-1)! };
  const control = html("input", range) as HTMLInputElement;
  const figure = html("span", { "aria-hidden": "true" });
  return {
    label: html("label", {}, html("span", {}, `${label} `, figure), control),
    control,
    read: () => control.valueAsNumber,
    show: (byte) => (control.value = figure.textContent = String(byte)),
  };
}

function tick({ label, help }: NamedChoice): Field {
  const control = html("input", { type: "checkbox" }) as HTMLInputElement;
  return {
    label: html("label", {}, control, ` ${label} (${help[0].toLowerCase()}${help.slice(1)})`),
    control,
    read: () => Number(control.checked),
    show: (byte) => (control.checked = byte !== 0),
  };
}

const MAKERS = { list, slider, tick };
const fields = new Map(
  ALL_CHOICES.map((choice) => [choice, MAKERS[choice.values.control](choice)]),
);

export function startChoiceFields(choose: (changed: Partial<ChoiceValues>) => void): void {
  for (const [{ name, flag, help, values }, { label, control, read }] of fields) {
    control.id = values.argument ? flag : hyphenated(name);
    control.title = help;
    control.oninput = () => choose({ [name]: values.byByte.get(read()) });
    byId(values.control === "tick" ? "order-problem" : "start-screen-field").before(label);
  }
}

export function showChoices(chosen: ChoiceValues, module: Module): void {
  for (const [{ name, values, fixedFor }, { control, show }] of fields) {
    show(byteOf(values, chosen[name])!);
    control.toggleAttribute("disabled", fixedFor?.(module) !== undefined);
  }
}
