/** What `JSON.stringify` leaves of the characters that steer a terminal. */
const STEERING = /[\x7f-\x9f\u202a-\u202e\u2066-\u2069]/g;

export function toJson(data: object): string {
  return `${JSON.stringify(data, undefined, 2).replace(STEERING, escaped)}\n`;
}

/** Without a "<", nothing in the data can end the script element that holds it. */
export function toEmbeddedJson(data: object): string {
  return JSON.stringify(data).replace(STEERING, escaped).replaceAll('<', escaped);
}

function escaped(character: string): string {
  return `\\u${character.charCodeAt(0).toString(16).padStart(4, '0')}`;
}
