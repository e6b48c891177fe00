export { PlansScreen as default } from '@/screens/plans/plans-screen';

export const metadata = { title: 'All plans' };
