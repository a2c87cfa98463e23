/** Whether every plain object seems to have this field, as it does `constructor`. */
export const isInherited = (name: string): boolean => name in Object.prototype;

/** A copy with no prototype, in which every name is an ordinary one. */
export const bare = <T extends object>(record: T): T => Object.assign(Object.create(null) as object, record);
