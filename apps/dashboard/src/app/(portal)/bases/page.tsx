export { BasesScreen as default } from '@/screens/bases/bases-screen';

export const metadata = { title: 'Bases and pools' };
