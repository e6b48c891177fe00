export { DependencyScreen as default } from '@/screens/dependency/dependency-screen';

export const metadata = { title: 'Dependency' };
