import { writeOffset } from '../../language/time/date-time.js';
import { Zone } from '../../language/time/zone.js';
import { WINDOWS_ZONES } from './windows-zones.js';

/** `(UTC+01:00) Amsterdam, Berlin`, and the older `(GMT+01.00) Sarajevo/Warsaw/Zagreb`. */
const DISPLAY_NAME = /^\((?:UTC|GMT)\s*(?:([-+\u2212])(\d\d?)(?:[:.]?(\d\d))?)?\)(.*)$/i;
const FIXED_OFFSET = /^(?:UTC|GMT)\s*([-+\u2212])(\d\d?)(?::?(\d\d))?$/i;
const LONGEST_NAME = 200;

/** Fixed, so that no result depends on today's date. A name may state an offset that its place has since given up. */
const [RECENT_YEAR, EARLIER_YEAR] = [2025, 2020];

const AREAS = ['Europe', 'America', 'Asia', 'Africa', 'Australia', 'Pacific', 'Atlantic', 'Indian'];

/** The places in display names that are neither the city of an IANA zone nor the start of a Windows name. */
const PLACES: ReadonlyMap<string, string> = new Map([
  ['abu dhabi', 'Asia/Dubai'],
  ['alaska', 'America/Anchorage'],
  ['arizona', 'America/Phoenix'],
  ['astana', 'Asia/Almaty'],
  ['baja california', 'America/Tijuana'],
  ['beijing', 'Asia/Shanghai'],
  ['brasilia', 'America/Sao_Paulo'],
  ['cabo verde', 'Atlantic/Cape_Verde'],
  ['chennai', 'Asia/Kolkata'],
  ['chetumal', 'America/Cancun'],
  ['chokurdakh', 'Asia/Srednekolymsk'],
  ['city of buenos aires', 'America/Buenos_Aires'],
  ['coordinated universal', 'UTC'],
  ['hawaii', 'Pacific/Honolulu'],
  ['indiana', 'America/Indianapolis'],
  ['international date line west', 'Etc/GMT+12'],
  ['islamabad', 'Asia/Karachi'],
  ["nuku'alofa", 'Pacific/Tongatapu'],
  ['petropavlovsk-kamchatsky', 'Asia/Kamchatka'],
  ['port louis', 'Indian/Mauritius'],
  ['saint pierre and miquelon', 'America/Miquelon'],
  ['salvador', 'America/Bahia'],
  ['saskatchewan', 'America/Regina'],
  ['solomon', 'Pacific/Guadalcanal'],
  ['sri jayawardenepura', 'Asia/Colombo'],
  ['west central africa', 'Africa/Lagos'],
]);

/** A translated name still shows Canada, as in (UTC-05:00) Est (É.-U. et Canada). */
const CANADIAN_ZONES = ['Halifax', 'New_York', 'Chicago', 'Denver', 'Los_Angeles'].map((city) => `America/${city}`);

/** By its IANA or Windows name. Some programs put a path first, as in /mozilla.org/20050126_1/Europe/Paris. */
export function knownZone(tzid: string): Zone | undefined {
  const path = tzid.split('/');
  const tails = tzid.startsWith('/') ? [3, 2, 1].map((length) => path.slice(-length).join('/')) : [];
  const name = /^tzone:\/\/Microsoft\/Utc$/i.test(tzid) ? 'UTC' : (WINDOWS_ZONES.get(tzid.toLowerCase()) ?? tzid);
  return zonesNamed([name, ...tails])[0];
}

/**
 * By the name that Outlook shows, or one such as GMT+0200. Those names change between versions and languages, so it
 * goes by their places. A place counts only if it has the name's offset, as there is more than one La Paz.
 */
export function describedZone(tzid: string): Zone | undefined {
  if (tzid.length > LONGEST_NAME) return undefined;
  const fixed = FIXED_OFFSET.exec(tzid);
  if (fixed !== null) return zoneOfOffset(offsetIn(fixed));
  const display = DISPLAY_NAME.exec(tzid);
  const words = (display?.[4] ?? tzid).toLowerCase().replace('co-ord', 'coord');
  // Any other remark in brackets may be a country, which would change the zone.
  const places = words.replace(/\((?:[^()]*[ck]anad[^()]*|east|rtz \d+|rangoon)\)/, '');
  const zones = places.split(/[,;:/]/).flatMap(zonesAt);
  if (display === null) {
    const [first] = zones;
    // With no offset to go by, a name such as America/Nowhere must not pass for a list of places.
    return !tzid.includes('/') && zones.every((zone) => winterOffset(zone) === winterOffset(first)) ? first : undefined;
  }
  const offset = offsetIn(display);
  if (/coordinated universal time[-+]/.test(words)) return zoneOfOffset(offset);
  const canadian = /[ck]anad/.test(words) ? zonesNamed(CANADIAN_ZONES) : [];
  const inYear = (year: number) => [...zones, ...canadian].find((zone) => winterOffset(zone, year) === offset);
  return inYear(RECENT_YEAR) ?? inYear(EARLIER_YEAR);
}

/** If a display name states another offset than a zone has: the zone that keeps that offset all year. */
export function contraryZone(tzid: string, zone: Zone): Zone | undefined {
  const display = DISPLAY_NAME.exec(tzid);
  return display === null || offsetIn(display) === winterOffset(zone) ? undefined : zoneOfOffset(offsetIn(display));
}

function zonesAt(words: string): Zone[] {
  const place = words.trim().replace(/(?: standard| daylight| summer)? time$| islands?$| is\.$/, '');
  if (place === '') return [];
  const known =
    PLACES.get(place) ??
    WINDOWS_ZONES.get(`${place} standard time`) ??
    WINDOWS_ZONES.get(`${place} islands standard time`);
  return zonesNamed(known ? [known] : AREAS.map((area) => `${area}/${place.replaceAll(' ', '_')}`));
}

function offsetIn([, sign, hours = '0', minutes = '0']: RegExpExecArray): number {
  return (sign === '+' ? 60_000 : -60_000) * (Number(hours) * 60 + Number(minutes)) || 0;
}

function winterOffset(zone: Zone, year = RECENT_YEAR): number {
  return Math.min(zone.offsetAt(Date.UTC(year, 0, 15)), zone.offsetAt(Date.UTC(year, 6, 15)));
}

function zoneOfOffset(offset: number): Zone | undefined {
  return zonesNamed([offset === 0 ? 'UTC' : writeOffset(offset)])[0];
}

function zonesNamed(names: readonly string[]): Zone[] {
  return names.flatMap((name) => {
    try {
      return [Zone.named(name === 'Etc/UTC' ? 'UTC' : name)];
    } catch {
      return [];
    }
  });
}
