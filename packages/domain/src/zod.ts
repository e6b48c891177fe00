// The build joins zod's hundred files into this one, and points every workspace here. See scripts/compile.mjs.
export { z } from 'zod';
