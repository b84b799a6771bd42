/** Of a text as it would be after some changes. It is read-only, and no schedule to act on. */
export const CHANGES_SCHEME = 'polytask-changes';
