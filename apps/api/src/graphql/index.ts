export { createContext } from './context.js';
export { formatError, isUnexpected } from './errors.js';
export { MAX_TOKENS, validationRules } from './limits.js';
export { schema } from './schema.js';
