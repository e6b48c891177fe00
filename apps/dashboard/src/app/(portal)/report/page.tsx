export { ReportScreen as default } from '@/screens/report/report-screen';

export const metadata = { title: 'Plan report' };
