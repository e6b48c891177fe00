export { Portal as default } from '@/shell/portal';
