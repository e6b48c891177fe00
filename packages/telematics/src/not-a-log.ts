import { InputError } from '@haulwatt/domain';

/** The file holds no telematics. Named by itself it is refused; found in a folder or an archive it is skipped. */
export class NotALogError extends InputError {}
