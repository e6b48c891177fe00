export const ROLE_NAMES = { ADMIN: 'Administrator', MANAGER: 'Manager', VIEWER: 'Viewer' } as const;

export type Role = keyof typeof ROLE_NAMES;
