export { BusinessCaseScreen as default } from '@/screens/business-case/business-case-screen';

export const metadata = { title: 'Business case' };
