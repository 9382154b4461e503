/** The exit codes, by result. */
export const EXIT = { holds: 0, violated: 1, error: 2, incomplete: 3, fault: 70 } as const;
