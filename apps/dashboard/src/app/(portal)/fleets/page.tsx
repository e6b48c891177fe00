export { FleetsScreen as default } from '@/screens/fleets/fleets-screen';

export const metadata = { title: 'Fleets' };
