// A module on one of the computer's serial ports: what it is, and its settings beside the form's.
import { type Offer, describeChange } from "../../../capture/analyser";
import { findModule } from "../../../catalogue/modules";
import { type Row, describeIdentity, describeSettings } from "../../../client/describe";
import { Display } from "../../../client/display";
import { type Choices, STANDARD_RATES, type Settings } from "../../../client/settings";
import { encodeScreen } from "../../../firmware/image/factory-settings";
import { byId, html } from "../dom";
import { attempt } from "../problems";
import { downloadBackup, restoreChosenFile } from "./backup";
import { offerMonitor } from "./monitor";
import { changeOrder, moduleIsChosen, onOrder, order, settingsOf } from "./order";
import { WebSerialTransport, askForPort, serial } from "./web-serial";

let display: Display | undefined;
/** An original module, or one with the first release, cannot tell them. */
let settings: Settings | undefined;

const say = (text: string): void => void (byId("real-status").textContent = text);

function chosen(): Required<Choices> {
  return { ...settingsOf(order), module: order.module.name };
}

function row([label, ...values]: string[], differs = false): HTMLElement {
  const cells = values.map((value) => html("td", {}, value));
  return html(
    "tr",
    differs ? { class: "differs" } : {},
    html("th", { scope: "row" }, label),
    ...cells,
  );
}

function settingRows(now: Settings): HTMLElement[] {
  const plainly = (choices: Required<Choices>): Row[] =>
    describeSettings({
      ...now,
      ...choices,
      builtModule: choices.module,
      baudWasFound: false,
      presentBaud: 0,
    });
  const saved = new Map(plainly(now));
  const wanted = new Map(plainly(chosen()));
  const { startScreen } = order.choices;
  return [
    ...describeSettings(now).map(([label, value]) =>
      row([label, value, wanted.get(label)!], saved.get(label) !== wanted.get(label)),
    ),
    row(["Start screen", "see a backup", startScreen ?? "left as it is"], Boolean(startScreen)),
  ];
}

function show(): void {
  byId("connect").hidden = Boolean(display);
  byId("disconnect").hidden = byId("module-facts").hidden = byId("backups").hidden = !display;
  byId("configure").hidden = !settings;
  const identity = display ? describeIdentity(display.identity) : [];
  byId("identity").replaceChildren(...identity.map((each) => row(each)));
  byId("settings").replaceChildren(...(settings ? settingRows(settings) : []));
  offerMonitor(display, (offer) => run(() => become(offer)));
}

async function connect(): Promise<string> {
  const port = await askForPort();
  if (!port) return "No port was chosen.";
  say("Looking for a module, at each usual rate…");
  const transport = new WebSerialTransport(port);
  const { baud } = chosen();
  await transport.setBaud(baud === "auto" ? STANDARD_RATES[0] : baud);
  const found = (display = await Display.connect(transport, {
    findBaud: true,
    evenIfLocked: true,
  }));
  port.addEventListener("disconnect", () => display === found && run(unplugged), { once: true });
  const { module, isOrbitalLcd, isOutdated } = found.identity;
  if (module && !moduleIsChosen) changeOrder({ module: findModule(module) });
  if (!isOrbitalLcd || isOutdated) {
    return `Found at ${found.baud} baud. Its settings cannot be read or changed from here.`;
  }
  settings = await found.settings();
  // What has not been chosen follows the module, so that saving changes nothing else.
  changeOrder({ choices: { ...settings, ...order.choices } });
  return `Found at ${found.baud} baud.`;
}

function copy(): string {
  changeOrder({ module: findModule(settings!.module), choices: settings });
  return "The form now has the module's settings.";
}

/** Only what differs is sent, so a lock on something else does not stand in the way. */
async function save(): Promise<string> {
  const { startScreen, size, ...rest } = settingsOf(order);
  if (startScreen) encodeScreen(startScreen, size, rest.hostFont);
  const wanted = { ...rest, size, module: order.module.name };
  // Another module brings its own factory values, so then every choice is spelt out.
  const all = wanted.module !== settings!.module;
  const changes = Object.entries(wanted).filter(([name, value]) =>
    name in settings!
      ? all || JSON.stringify(value) !== JSON.stringify(settings![name as keyof Choices])
      : name in order.choices,
  );
  say("Saving…");
  const configured = await display!.configure(Object.fromEntries(changes));
  settings = configured.settings;
  if (startScreen) await display!.saveStartScreen(startScreen);
  return ["Saved, and read back.", ...configured.notes].join(" ");
}

async function become(offer: Offer): Promise<string> {
  const configured = await display!.configure(offer);
  settings = configured.settings;
  copy();
  return [describeChange(offer), ...configured.notes].join(" ");
}

function backup(): Promise<string> {
  say("Reading…");
  return downloadBackup(display!);
}

async function restore(): Promise<string> {
  say("Restoring…");
  const restored = await restoreChosenFile(display!);
  settings = restored.settings;
  copy();
  return ["Restored, and read back. The power may be cut.", ...restored.notes].join(" ");
}

async function restartForUpdate(): Promise<string> {
  const leaving = display!;
  // Its own USB port goes away as it restarts, which is no surprise here.
  display = undefined;
  await leaving.enterBootLoader().catch((error) => {
    display = leaving;
    throw error;
  });
  settings = undefined;
  return "The board is waiting for firmware, and will keep its settings.";
}

async function disconnect(): Promise<string> {
  const leaving = display;
  display = settings = undefined;
  await leaving?.close();
  return "";
}

async function unplugged(): Promise<string> {
  await disconnect();
  return "The module was unplugged.";
}

async function run(action: () => string | Promise<string>): Promise<void> {
  const buttons = byId("serial").querySelectorAll("button");
  for (const button of buttons) button.disabled = true;
  let outcome = "";
  await attempt("real-problem", async () => (outcome = await action()));
  for (const button of buttons) button.disabled = false;
  say(outcome);
  show();
}

/** Frees the port for flashing. */
export const disconnectModule = (): Promise<void> => run(disconnect);

export function startRealModule(): void {
  byId("no-serial").hidden = Boolean(serial);
  byId("serial").hidden = !serial;
  const actions = { connect, disconnect, save, copy, backup, restore, update: restartForUpdate };
  for (const [id, action] of Object.entries(actions)) byId(id).onclick = () => run(action);
  onOrder(show);
}
