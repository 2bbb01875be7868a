// The build writes this file from src/protocol/commands.

export interface CommandArguments {
  clear: [];
  home: [];
  setCursor: [column: number, row: number];
  cursorLeft: [];
  cursorRight: [];
  wrapOn: [];
  wrapOff: [];
  autoscrollOn: [];
  autoscrollOff: [];
  underlineCursorOn: [];
  underlineCursorOff: [];
  bothCursorsOff: [];
  blockCursorOn: [];
  blockCursorOff: [];
  setPanelSize: [columns: number, rows: number];
  defineCharacter: [character: number, rows: ArrayLike<number>];
  loadBank: [bank: number];
  saveCharacter: [bank: number, character: number, rows: ArrayLike<number>];
  saveStartUpCharacter: [character: number, rows: ArrayLike<number>];
  prepareHorizontalBars: [];
  horizontalBar: [column: number, row: number, direction: number, length: number];
  prepareWideVerticalBars: [];
  prepareNarrowVerticalBars: [];
  verticalBar: [column: number, height: number];
  prepareMediumDigits: [];
  mediumDigit: [row: number, column: number, digit: number];
  prepareLargeDigits: [];
  largeDigit: [column: number, digit: number];
  backlightOn: [minutes: number];
  backlightOff: [];
  setBrightness: [level: number];
  setAndSaveBrightness: [level: number];
  setVfdBrightness: [step: number];
  setAndSaveVfdBrightness: [step: number];
  setBacklightColour: [red: number, green: number, blue: number];
  setThreeColourBacklight: [red: number, green: number, blue: number];
  setContrast: [level: number];
  setAndSaveContrast: [level: number];
  outputOff: [output: number] | [];
  outputOn: [output: number] | [];
  setStartUpOutput: [output: number, state: number];
  setFanPower: [fan: number, power: number];
  setStartUpFanPower: [fan: number, power: number];
  setFanFrequency: [index: number];
  setStartUpFanFrequency: [index: number];
  readFanPeriod: [fan: number];
  oneWire: [action: number, data: ArrayLike<number>];
  sendKeysAtOnce: [];
  keepKeys: [];
  pollKeypad: [];
  forgetKeys: [];
  setDebounce: [steps: number];
  keyRepeatOn: [mode: number];
  keyRepeatOff: [];
  assignKeyCodes: [down: ArrayLike<number>, up: ArrayLike<number>];
  chooseKeysOrOutputs: [mode: number];
  keypadLightOff: [];
  setKeypadBrightness: [level: number];
  setKeypadLightMode: [mode: number];
  setRepeatInterval: [steps: number];
  setRepeatDelay: [steps: number];
  setBaudRate: [code: number];
  setBaudDivisor: [divisor: ArrayLike<number>];
  setAnyBaudRate: [baud: ArrayLike<number>];
  setI2cAddress: [address: number];
  routeReplies: [route: number];
  flowControlOn: [full: number, empty: number];
  flowControlOff: [];
  remember: [on: number];
  setStartScreen: [cells: ArrayLike<number>];
  dataLock: [level: number];
  setAndSaveDataLock: [level: number];
  readModuleType: [];
  readVersion: [];
  writeCustomerData: [data: ArrayLike<number>];
  readCustomerData: [];
  setSerialNumber: [serial: ArrayLike<number>];
  readSerialNumber: [];
  restart: [password: ArrayLike<number>];
  factoryReset: [];
  selfTest: [];
  changeModule: [type: number];
  setOption: [option: number, value: number];
  enterBootLoader: [];
  readDiagnostics: [];
  readSettings: [];
  readSavedValue: [setting: number, part: number];
  writeSavedValue: [setting: number, part: number, data: ArrayLike<number>];
  finishWriting: [step: number];
  readChunk: [tag: number, source: number, position: ArrayLike<number>];
}

export const DECLARED = [
  {"id":"clear","name":"Clear","opcode":88,"length":0,"args":"","locks":192,"dialects":65535,"lacking":0,"saved":"","notes":"The cursor goes home."},
  {"id":"home","name":"Home","opcode":72,"length":0,"args":"","locks":192,"dialects":65535,"lacking":0,"saved":"","notes":""},
  {"id":"setCursor","name":"Set cursor","opcode":71,"length":2,"args":"column row","locks":192,"dialects":65535,"lacking":0,"saved":"","notes":"Both count from 1."},
  {"id":"setCursor","name":"Set cursor","opcode":71,"length":2,"args":"column row","locks":192,"dialects":2,"lacking":0,"saved":"","notes":"A column past the end means the start of the next row."},
  {"id":"setCursor","name":"Set cursor","opcode":71,"length":2,"args":"column row","locks":192,"dialects":32,"lacking":0,"saved":"","notes":"Spare columns carry into rows, and spare rows wrap round."},
  {"id":"cursorLeft","name":"Cursor left","opcode":76,"length":0,"args":"","locks":192,"dialects":65535,"lacking":0,"saved":"","notes":"Crosses to another row only while wrap is on."},
  {"id":"cursorRight","name":"Cursor right","opcode":77,"length":0,"args":"","locks":192,"dialects":65535,"lacking":0,"saved":"","notes":"Crosses to another row only while wrap is on. Never scrolls."},
  {"id":"wrapOn","name":"Wrap on","opcode":67,"length":0,"args":"","locks":80,"dialects":65535,"lacking":0,"saved":"if Remember","notes":""},
  {"id":"wrapOff","name":"Wrap off","opcode":68,"length":0,"args":"","locks":80,"dialects":65535,"lacking":0,"saved":"if Remember","notes":"Text past the end of a row is lost."},
  {"id":"autoscrollOn","name":"Autoscroll on","opcode":81,"length":0,"args":"","locks":80,"dialects":65535,"lacking":0,"saved":"if Remember","notes":"Writing the last cell scrolls at once."},
  {"id":"autoscrollOn","name":"Autoscroll on","opcode":81,"length":0,"args":"","locks":80,"dialects":32,"lacking":0,"saved":"always","notes":""},
  {"id":"autoscrollOff","name":"Autoscroll off","opcode":82,"length":0,"args":"","locks":80,"dialects":65535,"lacking":0,"saved":"if Remember","notes":"After the last cell the cursor goes home."},
  {"id":"autoscrollOff","name":"Autoscroll off","opcode":82,"length":0,"args":"","locks":80,"dialects":32,"lacking":0,"saved":"always","notes":""},
  {"id":"underlineCursorOn","name":"Underline cursor on","opcode":74,"length":0,"args":"","locks":80,"dialects":65535,"lacking":0,"saved":"if Remember","notes":""},
  {"id":"underlineCursorOff","name":"Underline cursor off","opcode":75,"length":0,"args":"","locks":80,"dialects":65535,"lacking":0,"saved":"if Remember","notes":""},
  {"id":"bothCursorsOff","name":"Both cursors off","opcode":75,"length":0,"args":"","locks":80,"dialects":32,"lacking":0,"saved":"if Remember","notes":""},
  {"id":"blockCursorOn","name":"Block cursor on","opcode":83,"length":0,"args":"","locks":80,"dialects":65535,"lacking":0,"saved":"if Remember","notes":""},
  {"id":"blockCursorOff","name":"Block cursor off","opcode":84,"length":0,"args":"","locks":80,"dialects":65535,"lacking":0,"saved":"if Remember","notes":""},
  {"id":"bothCursorsOff","name":"Both cursors off","opcode":84,"length":0,"args":"","locks":80,"dialects":32,"lacking":0,"saved":"if Remember","notes":""},
  {"id":"setPanelSize","name":"Set panel size","opcode":209,"length":2,"args":"columns rows","locks":208,"dialects":65535,"lacking":0,"saved":"always","notes":"8–40 by 1–4; clears.","needs":"resizable"},
  {"id":"defineCharacter","name":"Define character","opcode":78,"length":9,"args":"character rows:8","locks":192,"dialects":65535,"lacking":0,"saved":"","notes":"Character 0–7; five bits a row, top row first."},
  {"id":"loadBank","name":"Load bank","opcode":192,"length":1,"args":"bank","locks":192,"dialects":65535,"lacking":0,"saved":"","notes":"0–4."},
  {"id":"saveCharacter","name":"Save character","opcode":193,"length":10,"args":"bank character rows:8","locks":80,"dialects":65535,"lacking":0,"saved":"always","notes":"The panel does not change until the bank is loaded."},
  {"id":"saveStartUpCharacter","name":"Save start-up character","opcode":194,"length":9,"args":"character rows:8","locks":80,"dialects":65535,"lacking":0,"saved":"always","notes":"The same as saving in bank 0."},
  {"id":"prepareHorizontalBars","name":"Prepare horizontal bars","opcode":104,"length":0,"args":"","locks":192,"dialects":65535,"lacking":0,"saved":"","notes":"Replaces all eight custom characters."},
  {"id":"horizontalBar","name":"Horizontal bar","opcode":124,"length":4,"args":"column row direction length","locks":192,"dialects":65535,"lacking":0,"saved":"","notes":"Direction 0 is rightward, 1 leftward. Five pixels a cell."},
  {"id":"prepareWideVerticalBars","name":"Prepare wide vertical bars","opcode":118,"length":0,"args":"","locks":192,"dialects":65535,"lacking":0,"saved":"","notes":"Five pixels wide."},
  {"id":"prepareNarrowVerticalBars","name":"Prepare narrow vertical bars","opcode":115,"length":0,"args":"","locks":192,"dialects":65535,"lacking":0,"saved":"","notes":"Two pixels wide."},
  {"id":"verticalBar","name":"Vertical bar","opcode":61,"length":2,"args":"column height","locks":192,"dialects":65535,"lacking":0,"saved":"","notes":"Eight pixels a row, from the bottom. Height 0 erases."},
  {"id":"prepareMediumDigits","name":"Prepare medium digits","opcode":109,"length":0,"args":"","locks":192,"dialects":65535,"lacking":4,"saved":"","notes":""},
  {"id":"mediumDigit","name":"Medium digit","opcode":111,"length":3,"args":"row column digit","locks":192,"dialects":65535,"lacking":4,"saved":"","notes":"One column by two rows. Row 0 shows only the lower half."},
  {"id":"prepareLargeDigits","name":"Prepare large digits","opcode":110,"length":0,"args":"","locks":192,"dialects":65535,"lacking":3,"saved":"","notes":""},
  {"id":"largeDigit","name":"Large digit","opcode":35,"length":2,"args":"column digit","locks":192,"dialects":65535,"lacking":3,"saved":"","notes":"Three columns by four rows. The cursor ends at its bottom right."},
  {"id":"backlightOn","name":"Backlight on","opcode":66,"length":1,"args":"minutes","locks":80,"dialects":65535,"lacking":0,"saved":"if Remember","notes":"Off again after 1–180 minutes (90 on a MOS or MOI); 0 is never."},
  {"id":"backlightOn","name":"Backlight on","opcode":66,"length":1,"args":"minutes","locks":80,"dialects":32,"lacking":0,"saved":"if Remember","notes":"The minutes are ignored."},
  {"id":"backlightOff","name":"Backlight off","opcode":70,"length":0,"args":"","locks":80,"dialects":65535,"lacking":0,"saved":"if Remember","notes":"A VFD or an OLED goes dark, and keeps its picture."},
  {"id":"setBrightness","name":"Set brightness","opcode":153,"length":1,"args":"level","locks":80,"dialects":65535,"lacking":68,"saved":"if Remember","notes":"0–255."},
  {"id":"setAndSaveBrightness","name":"Set and save brightness","opcode":153,"length":1,"args":"level","locks":80,"dialects":32,"lacking":0,"saved":"always","notes":"0–255. Turns the light on."},
  {"id":"setAndSaveBrightness","name":"Set and save brightness","opcode":152,"length":1,"args":"level","locks":80,"dialects":65535,"lacking":68,"saved":"always","notes":"0–255."},
  {"id":"setAndSaveBrightness","name":"Set and save brightness","opcode":152,"length":1,"args":"level","locks":80,"dialects":32,"lacking":0,"saved":"always","notes":"0–255. Turns the light on."},
  {"id":"setVfdBrightness","name":"Set VFD brightness","opcode":89,"length":1,"args":"step","locks":80,"dialects":65535,"lacking":0,"saved":"if Remember","notes":"0–3, in quarters. [Which end is bright](protocol.md#rulings) depends on the module."},
  {"id":"setAndSaveVfdBrightness","name":"Set and save VFD brightness","opcode":145,"length":1,"args":"step","locks":80,"dialects":64,"lacking":0,"saved":"always","notes":"0–3."},
  {"id":"setBacklightColour","name":"Set backlight colour","opcode":208,"length":3,"args":"red green blue","locks":80,"dialects":65535,"lacking":0,"saved":"always","notes":"Scaled by the brightness; turns the light on.","needs":"colourBacklight"},
  {"id":"setThreeColourBacklight","name":"Set three-colour backlight","opcode":130,"length":3,"args":"red green blue","locks":80,"dialects":256,"lacking":0,"saved":"if Remember","notes":"","needs":"colourBacklight"},
  {"id":"setThreeColourBacklight","name":"Set three-colour backlight","opcode":130,"length":3,"args":"red green blue","locks":80,"dialects":128,"lacking":0,"saved":"","notes":"Ignored, as on an original with one colour."},
  {"id":"setContrast","name":"Set contrast","opcode":80,"length":1,"args":"level","locks":80,"dialects":65535,"lacking":64,"saved":"if Remember","notes":"0–255; higher is darker."},
  {"id":"setAndSaveContrast","name":"Set and save contrast","opcode":80,"length":1,"args":"level","locks":80,"dialects":32,"lacking":0,"saved":"always","notes":"0–255."},
  {"id":"setAndSaveContrast","name":"Set and save contrast","opcode":145,"length":1,"args":"level","locks":80,"dialects":65535,"lacking":4,"saved":"always","notes":"0–255."},
  {"id":"outputOff","name":"Output off","opcode":86,"length":-2,"args":"output","locks":80,"dialects":65535,"lacking":0,"saved":"if Remember","notes":"Without a number from 1 to 8, output 1."},
  {"id":"outputOff","name":"Output off","opcode":86,"length":0,"args":"","locks":80,"dialects":4,"lacking":0,"saved":"if Remember","notes":""},
  {"id":"outputOn","name":"Output on","opcode":87,"length":-2,"args":"output","locks":80,"dialects":65535,"lacking":0,"saved":"if Remember","notes":"Without a number from 1 to 8, output 1."},
  {"id":"outputOn","name":"Output on","opcode":87,"length":0,"args":"","locks":80,"dialects":4,"lacking":0,"saved":"if Remember","notes":""},
  {"id":"setStartUpOutput","name":"Set start-up output","opcode":195,"length":2,"args":"output state","locks":80,"dialects":65535,"lacking":0,"saved":"always","notes":"State 0 is off, 1 on. The output does not change now."},
  {"id":"setStartUpOutput","name":"Set start-up output","opcode":195,"length":2,"args":"output state","locks":80,"dialects":32,"lacking":0,"saved":"always","notes":"Any state but 0 is on."},
  {"id":"setFanPower","name":"Set fan power","opcode":192,"length":2,"args":"fan power","locks":80,"dialects":16,"lacking":0,"saved":"if Remember","notes":"PWM on outputs 1–4: 0 is off, 128 half, 255 full."},
  {"id":"setStartUpFanPower","name":"Set start-up fan power","opcode":195,"length":2,"args":"fan power","locks":80,"dialects":16,"lacking":0,"saved":"always","notes":"The output does not change now."},
  {"id":"setFanFrequency","name":"Set fan frequency","opcode":196,"length":1,"args":"index","locks":80,"dialects":16,"lacking":0,"saved":"","notes":"0–15: 0.3 Hz, doubled at each step. The factory's is 6, 19.1 Hz."},
  {"id":"setStartUpFanFrequency","name":"Set start-up fan frequency","opcode":197,"length":1,"args":"index","locks":80,"dialects":16,"lacking":0,"saved":"always","notes":"The frequency does not change now."},
  {"id":"readFanPeriod","name":"Read fan period","opcode":193,"length":1,"args":"fan","locks":64,"dialects":16,"lacking":0,"saved":"","notes":"Replies 23 2A 03 52 fan FF FF: the longest period, as of a fan at rest."},
  {"id":"oneWire","name":"One-wire","opcode":200,"length":-3,"args":"action data:*","locks":64,"dialects":128,"lacking":0,"saved":"","notes":"01 is a transaction, 02 a search. [The reply](protocol.md#fans-and-1-wire) is \"no devices\"."},
  {"id":"sendKeysAtOnce","name":"Send keys at once","opcode":65,"length":0,"args":"","locks":80,"dialects":65535,"lacking":0,"saved":"if Remember","notes":"As from the factory.","needs":"keys"},
  {"id":"keepKeys","name":"Keep keys","opcode":79,"length":0,"args":"","locks":80,"dialects":65535,"lacking":0,"saved":"if Remember","notes":"Up to ten wait to be polled.","needs":"keys"},
  {"id":"pollKeypad","name":"Poll keypad","opcode":38,"length":0,"args":"","locks":64,"dialects":65535,"lacking":0,"saved":"","notes":"Replies with the oldest key, with bit 7 set if more wait; 00 if there is none."},
  {"id":"forgetKeys","name":"Forget keys","opcode":69,"length":0,"args":"","locks":64,"dialects":65535,"lacking":0,"saved":"","notes":"","needs":"keys"},
  {"id":"setDebounce","name":"Set debounce","opcode":85,"length":1,"args":"steps","locks":80,"dialects":65535,"lacking":0,"saved":"if Remember","notes":"6.554 ms each; 8 from the factory.","needs":"keys"},
  {"id":"keyRepeatOn","name":"Key repeat on","opcode":126,"length":1,"args":"mode","locks":80,"dialects":65535,"lacking":0,"saved":"if Remember","notes":"0 resends a held key; 1 sends down and up codes.","needs":"keys"},
  {"id":"keyRepeatOff","name":"Key repeat off","opcode":96,"length":0,"args":"","locks":80,"dialects":65535,"lacking":0,"saved":"if Remember","notes":"","needs":"keys"},
  {"id":"assignKeyCodes","name":"Assign key codes","opcode":213,"length":50,"args":"down:25 up:25","locks":80,"dialects":128,"lacking":0,"saved":"always","notes":"Row by row. Fifty FFs bring back the factory codes.","needs":"keys"},
  {"id":"chooseKeysOrOutputs","name":"Choose keys or outputs","opcode":37,"length":1,"args":"mode","locks":80,"dialects":8,"lacking":0,"saved":"","notes":"Ignored: here they have pins of their own."},
  {"id":"keypadLightOff","name":"Keypad light off","opcode":155,"length":0,"args":"","locks":80,"dialects":128,"lacking":0,"saved":"","notes":"Ignored."},
  {"id":"setKeypadBrightness","name":"Set keypad brightness","opcode":156,"length":1,"args":"level","locks":80,"dialects":128,"lacking":0,"saved":"","notes":"Ignored."},
  {"id":"setKeypadLightMode","name":"Set keypad light mode","opcode":157,"length":1,"args":"mode","locks":80,"dialects":128,"lacking":0,"saved":"","notes":"Ignored."},
  {"id":"setRepeatInterval","name":"Set repeat interval","opcode":158,"length":1,"args":"steps","locks":80,"dialects":256,"lacking":0,"saved":"","notes":"Ignored."},
  {"id":"setRepeatDelay","name":"Set repeat delay","opcode":159,"length":1,"args":"steps","locks":80,"dialects":256,"lacking":0,"saved":"","notes":"Ignored."},
  {"id":"setBaudRate","name":"Set baud rate","opcode":57,"length":1,"args":"code","locks":72,"dialects":65535,"lacking":0,"saved":"always","notes":"See the [baud codes](protocol.md#baud-codes). Ignored while the override jumper is fitted."},
  {"id":"setBaudDivisor","name":"Set baud divisor","opcode":164,"length":2,"args":"divisor:2","locks":72,"dialects":128,"lacking":0,"saved":"always","notes":"2,000,000 ÷ rate − 1, from 12 to 2047, low byte first."},
  {"id":"setAnyBaudRate","name":"Set any baud rate","opcode":243,"length":6,"args":"key:2 baud:4","locks":72,"dialects":65535,"lacking":65535,"saved":"always","notes":"300 to 1,000,000, low byte first."},
  {"id":"setI2cAddress","name":"Set I²C address","opcode":51,"length":1,"args":"address","locks":72,"dialects":65535,"lacking":0,"saved":"always","notes":"The even, 8-bit write address; not 00."},
  {"id":"routeReplies","name":"Route replies","opcode":160,"length":1,"args":"route","locks":64,"dialects":65535,"lacking":0,"saved":"","notes":"0 is I²C; 1 is serial, as at power-up. Ignored over USB."},
  {"id":"flowControlOn","name":"Flow control on","opcode":58,"length":2,"args":"full empty","locks":64,"dialects":65535,"lacking":0,"saved":"","notes":"For this link only. Both 0–80. Ignored over I²C."},
  {"id":"flowControlOff","name":"Flow control off","opcode":59,"length":0,"args":"","locks":64,"dialects":65535,"lacking":0,"saved":"","notes":""},
  {"id":"remember","name":"Remember","opcode":147,"length":1,"args":"on","locks":80,"dialects":65535,"lacking":0,"saved":"","notes":"For this link only. 0 is off, as at power-up."},
  {"id":"setStartScreen","name":"Set start screen","opcode":64,"length":-1,"args":"cells:*","locks":80,"dialects":65535,"lacking":0,"saved":"always","notes":"A byte for each cell, row by row, with no pauses needed."},
  {"id":"dataLock","name":"Data lock","opcode":202,"length":3,"args":"key:2 level","locks":0,"dialects":65535,"lacking":0,"saved":"","notes":"Lasts until power-off."},
  {"id":"setAndSaveDataLock","name":"Set and save data lock","opcode":203,"length":3,"args":"key:2 level","locks":0,"dialects":65535,"lacking":0,"saved":"always","notes":""},
  {"id":"readModuleType","name":"Read module type","opcode":55,"length":0,"args":"","locks":64,"dialects":65535,"lacking":0,"saved":"","notes":"Replies with one byte."},
  {"id":"readVersion","name":"Read version","opcode":54,"length":0,"args":"","locks":64,"dialects":65535,"lacking":0,"saved":"","notes":"Replies 10, for version 1.0."},
  {"id":"writeCustomerData","name":"Write customer data","opcode":52,"length":16,"args":"data:16","locks":80,"dialects":258,"lacking":0,"saved":"always","notes":""},
  {"id":"readCustomerData","name":"Read customer data","opcode":53,"length":0,"args":"","locks":64,"dialects":258,"lacking":0,"saved":"","notes":"Replies with 16 bytes."},
  {"id":"setSerialNumber","name":"Set serial number","opcode":52,"length":2,"args":"serial:2","locks":80,"dialects":65535,"lacking":0,"saved":"always","notes":"Works once."},
  {"id":"setSerialNumber","name":"Set serial number","opcode":52,"length":2,"args":"serial:2","locks":80,"dialects":28,"lacking":0,"saved":"always","notes":"Works once. Replies with the number that it holds."},
  {"id":"readSerialNumber","name":"Read serial number","opcode":53,"length":0,"args":"","locks":64,"dialects":65535,"lacking":0,"saved":"","notes":"Replies with two bytes: 00 00 until it is set."},
  {"id":"restart","name":"Restart","opcode":253,"length":4,"args":"password:4","locks":216,"dialects":128,"lacking":0,"saved":"","notes":"The password is 4D 4F 75 6E. Replies FE D4, then acts as at power-up."},
  {"id":"factoryReset","name":"Factory reset","opcode":241,"length":2,"args":"key:2","locks":216,"dialects":65535,"lacking":65535,"saved":"always","notes":"Keeps the serial number and wear counts, then acts as at power-up."},
  {"id":"selfTest","name":"Self-test","opcode":242,"length":2,"args":"key:2","locks":208,"dialects":65535,"lacking":65535,"saved":"","notes":"Shows a test pattern, fully lit, at the factory contrast."},
  {"id":"changeModule","name":"Change module","opcode":244,"length":3,"args":"key:2 type","locks":216,"dialects":65535,"lacking":65535,"saved":"always","notes":"[Becomes the module](protocol.md#changing-the-module) with that type byte."},
  {"id":"setOption","name":"Set option","opcode":245,"length":4,"args":"key:2 option value","locks":216,"dialects":65535,"lacking":65535,"saved":"always","notes":"See the [settings](#settings)."},
  {"id":"enterBootLoader","name":"Enter boot loader","opcode":247,"length":2,"args":"key:2","locks":216,"dialects":65535,"lacking":65535,"saved":"","notes":"For an update, once the settings are in flash. Ignored in DeviceScript."},
  {"id":"readDiagnostics","name":"Read diagnostics","opcode":240,"length":2,"args":"key:2","locks":64,"dialects":65535,"lacking":65535,"saved":"","notes":"See [the reply](#the-diagnostics-reply)."},
  {"id":"readSettings","name":"Read settings","opcode":246,"length":0,"args":"","locks":0,"dialects":65535,"lacking":65535,"saved":"","notes":"See [the reply](#the-settings-reply). It has no key, which an original would print."},
  {"id":"readSavedValue","name":"Read saved value","opcode":250,"length":4,"args":"key:2 setting part","locks":0,"dialects":65535,"lacking":65535,"saved":"","notes":"Eight bytes of a [setting](#settings), from 8 × part. See [the reply](#the-saved-value-reply)."},
  {"id":"writeSavedValue","name":"Write saved value","opcode":251,"length":12,"args":"key:2 setting part data:8","locks":216,"dialects":65535,"lacking":65535,"saved":"always","notes":"Replies as FE FA does. Saving waits for FE FC, or for 2 s without a write."},
  {"id":"finishWriting","name":"Finish writing","opcode":252,"length":3,"args":"key:2 step","locks":216,"dialects":65535,"lacking":65535,"saved":"","notes":"0 saves now. 2 acts as at power-up; so does 1, but it keeps the rate and polarity."},
  {"id":"readChunk","name":"Read chunk","opcode":248,"length":6,"args":"tag source position:4","locks":0,"dialects":65535,"lacking":65535,"saved":"","notes":"Gives `monitor` what the board has received or shows, over an image's USB port only. See [the reply](#the-chunk-reply)."},
] as const;
