export { CompareScreen as default } from '@/screens/plans/compare-screen';

export const metadata = { title: 'Compare plans' };
