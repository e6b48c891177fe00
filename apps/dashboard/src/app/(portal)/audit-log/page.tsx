export { AuditLogScreen as default } from '@/screens/audit-log/audit-log-screen';

export const metadata = { title: 'Audit log' };
