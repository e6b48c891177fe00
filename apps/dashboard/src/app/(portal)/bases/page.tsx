export { BasesScreen as default } from '@/screens/bases/bases-screen';

export const metadata = { title: 'Depots and pools' };
