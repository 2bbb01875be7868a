import { Length, Lock } from "../../src/protocol/wire";
import { ALL_CHOICES, type NamedChoice, factoryOf } from "../../tools/catalogue/choices";
import { type Declaration, argumentSizes } from "../../tools/catalogue/commands";
import {
  Dialect,
  MODULES,
  type Module,
  fullName,
  modulesBySize,
  revisionOf,
} from "../../tools/catalogue/modules";
import { keyLetters } from "../../tools/catalogue/keys";
import { hexByte } from "../../tools/catalogue/values";
import { DIALECTS, enumMembers } from "../tables/commands";
import { checkedSettings } from "../tables/settings";

const LOCK_NAMES: [Lock, string][] = [
  [Lock.Link, "link"],
  [Lock.Settings, "setting"],
  [Lock.Display, "display"],
];

const VARIABLE_ARGUMENTS: Record<number, string> = {
  [Length.WholeScreen]: "cells…",
  [Length.OptionalOutput]: "[output]",
  [Length.OneWire]: "action…",
};

const NEEDS: Partial<Record<keyof Module, string>> = {
  keys: "Needs a keypad.",
  colourBacklight: "Needs a colour backlight.",
  resizable: "Only the backpack acts on it.",
};

function table(head: string[], rows: string[][]): string {
  return [head, head.map(() => "---"), ...rows]
    .map((cells) => `| ${cells.join(" | ")} |`)
    .join("\n");
}

function row(command: Declaration): string[] {
  const { opcode, length, locks, dialects } = command;
  const args =
    VARIABLE_ARGUMENTS[length] ??
    argumentSizes(command, length)
      .map(([name, size]) => (size > 1 ? `${name}×${size}` : name))
      .join(" ");
  const lockedBy = LOCK_NAMES.filter(([bit]) => locks & bit).map(([, name]) => name);
  const only = DIALECTS.filter(({ value }) => (dialects & value) === value).map(({ name }) => name);
  const name = dialects === Dialect.All ? command.name : `${command.name} (${only.join(", ")})`;
  const needs = command.needs ? NEEDS[command.needs] : "";
  return [
    `\`${`FE ${hexByte(opcode)} ${args}`.trim()}\``,
    `**${name}.** ${command.notes} ${needs}`.replace(/ +/g, " ").trim(),
    command.saved,
    locks === Lock.Never ? "never" : lockedBy.join(", "),
  ];
}

function subject([name, commands]: [string, Declaration[]]): string {
  const head = ["Bytes", "Command", "Saved", "Locks"];
  return `## ${name[0].toUpperCase()}${name.slice(1)}\n\n${table(head, commands.map(row))}`;
}

function reply(layout: string, { heading = "Offset", file = "reports.ts" } = {}): string {
  const fields = enumMembers(`src/protocol/${file}`, layout);
  return table(
    [heading, "Meaning"],
    fields.map(({ value, comment }) => [String(value), comment]),
  );
}

function choiceRow(choice: NamedChoice): string[] {
  const { flag, help, values, option } = choice;
  const bytes = [...values.byByte.keys()];
  const isNumeric = typeof values.byByte.get(bytes[0]) === "number";
  const named = [...values.byByte].map(([byte, value]) => `${byte} ${values.describe(value)}`);
  const argument = values.argument ? ` ${values.argument.replaceAll("|", "\\|")}` : "";
  const factory = new Set(MODULES.map((module) => values.describe(factoryOf(choice, module))));
  return [
    `\`--${flag}${argument}\``,
    help,
    isNumeric ? `${bytes[0]}–${bytes.at(-1)}` : named.join(", "),
    [...factory].join(" or "),
    option === undefined ? "" : hexByte(option),
  ];
}

function moduleRows(): string[][] {
  return [...modulesBySize()].flatMap(([size, modules]) =>
    modules.map((module) => [
      size,
      fullName(module),
      hexByte(module.typeByte),
      DIALECTS.filter(({ value }) => (module.speaks & value) === value)
        .map(({ name }) => name)
        .join(", "),
      module.hasRevisions ? "both" : revisionOf(module),
      String(module.outputs),
      String(keyLetters(module).length || ""),
    ]),
  );
}

function savedRows(): string[][] {
  return checkedSettings().map(({ key, count, length, help, reportedAt }) => [
    count > 1 ? `${key}–${key + count - 1}` : String(key),
    String(length),
    help,
    String(reportedAt ?? ""),
  ]);
}

export function commandReference(subjects: Map<string, Declaration[]>): string {
  return `<!-- Written by \`npm run docs\` from src/protocol/commands and tools/catalogue/settings.ts. -->

# Commands

Opcodes are in hex, and each argument is one byte. [Protocol](protocol.md) has text, control
characters and the rulings.

- A command with [dialects](#modules) in brackets is only for those, and takes the place of the general one.
- The command lock stops every command not marked "never". The Locks column gives the other
  [lock bits](protocol.md#lock-bits) that do.
- A \`key\` is F5 A0. With any other, the command does nothing.
- F0 to FC are this firmware's own. E0 to EF are kept free for [commands of your own](extending.md).

${[...subjects].map(subject).join("\n\n")}

### The diagnostics reply

In these replies, a field of four bytes is a little-endian number.

${reply("Diagnostic")}

### The settings reply

${reply("Report")}

Later versions add bytes at the end, so go by the length. [Saved settings](#saved-settings) fill the gaps.

### The chunk reply

${reply("Chunk")}

${reply("Source", { heading: "Source" })}

## Modules

A [later revision](protocol.md#revisions) gains Extended and Revised, and loses Classic.

${table(["Panel", "Module", "Type", "Dialects", "Revisions", "Outputs", "Keys"], moduleRows())}

## Settings

\`build\` and \`configure\` take these flags, and the page has a field for each. \`FE F5 F5 A0 option value\` saves one that has an option.

${table(["Flag", "Meaning", "Bytes", "From the factory", "Option, in hex"], ALL_CHOICES.map(choiceRow))}

Option 03 with the value 1 makes power-up [find the host's rate](protocol.md#finding-the-rate). It and the polarity
apply from the next power-up, and DeviceScript ignores both. The other options apply at once.

### Saved settings

Each has a key [in flash](internals/storage.md). The last column is its offset in the settings reply.

${table(["Key", "Length", "Value", "Reported at"], savedRows())}

### The saved value reply

${reply("PartReply", { file: "saved-part.ts" })}

FE FB leaves a value as it is if the new one is out of range. It never writes the wear counts, and writes the serial number only once.
`;
}
