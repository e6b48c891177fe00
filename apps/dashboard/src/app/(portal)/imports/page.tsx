export { ImportsScreen as default } from '@/screens/imports/imports-screen';

export const metadata = { title: 'Imports' };
