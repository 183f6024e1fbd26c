export const DAY_MS = 86_400_000;

/** A spreadsheet's serial number for 1970-01-01, in each of its two date systems. */
export const SERIAL_EPOCHS = { from1900: 25_569, from1904: 24_107 };
