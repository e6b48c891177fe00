export { PhasesScreen as default } from '@/screens/phases/phases-screen';

export const metadata = { title: 'Phases' };
