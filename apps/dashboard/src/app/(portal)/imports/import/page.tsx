export { ImportScreen as default } from '@/screens/imports/import-screen';

export const metadata = { title: 'Import' };
