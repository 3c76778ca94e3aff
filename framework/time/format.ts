import { daysInMonth, isoWeek, militaryLetter } from "./calendar.ts";
import type { Language } from "./languages.ts";
import type { TimeParts } from "./timezone.ts";

function twoDigits(value: number): string {
  return (value < 10 ? "0" : "") + value;
}

/** What one format character stands for. Espruino reads a switch from the top, so the common ones come first. */
function formatField(code: string, time: TimeParts, zoneName: string, language: Language): string | number {
  switch (code) {
    case "H":
      return twoDigits(time.hour);
    case "i":
      return twoDigits(time.minute);
    case "s":
      return twoDigits(time.second);
    case "g":
      return time.hour % 12 || 12;
    case "d":
      return twoDigits(time.day);
    case "j":
      return time.day;
    case "m":
      return twoDigits(time.month);
    case "Y":
      return time.year;
    case "F":
    case "M":
    case "l":
    case "D": {
      const list = "FMlD".indexOf(code);
      return language().split("|")[list].split(",")[list < 2 ? time.month - 1 : time.weekday];
    }
    case "T":
      return time.abbreviation;
    case "a":
      return time.hour < 12 ? "am" : "pm";
    case "A":
      return time.hour < 12 ? "AM" : "PM";
    case "G":
      return time.hour;
    case "h":
      return twoDigits(time.hour % 12 || 12);
    case "n":
      return time.month;
    case "y":
      return twoDigits(time.year % 100);
    case "v":
      return ("" + (1000 + time.millisecond)).slice(1);
    case "S":
      return ["th", "st", "nd", "rd"][time.day > 10 && time.day < 14 ? 0 : time.day % 10] || "th";
    case "N":
      return time.weekday || 7;
    case "w":
      return time.weekday;
    case "t":
      return daysInMonth(time.year, time.month);
    case "z":
      return time.dayOfYear;
    case "W":
      return twoDigits(isoWeek(time).week);
    case "X":
      return isoWeek(time).year;
    case "e":
      return zoneName;
    case "B":
      return militaryLetter(time.offset);
    case "Z":
      return time.offset;
    default: {
      const minutes = (Math.abs(time.offset) / 60) | 0;
      const sign = time.offset <= -60 ? "-" : "+";
      return sign + twoDigits((minutes / 60) | 0) + (code === "P" ? ":" : "") + twoDigits(minutes % 60);
    }
  }
}

export function formatParts(time: TimeParts, pattern: string, zoneName: string, language: Language): string {
  let text = "";
  for (let at = 0; at < pattern.length; at++) {
    const code = pattern[at];
    if (code === "\\" || code === "~") text += pattern[++at] || "";
    else text += "HisgdjmYFMlDTaAGhnyvSNwtzWXeBZOP".includes(code) ? formatField(code, time, zoneName, language) : code;
  }
  return text;
}
