export { SolvesScreen as default } from '@/screens/solves/solves-screen';

export const metadata = { title: 'Solves' };
