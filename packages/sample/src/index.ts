export { SAMPLE_TIME_ZONE } from './calendar.js';
export { type SampleLog, type SampleOptions, sampleLogs } from './sample-logs.js';
export { type WriteSampleOptions, type WrittenSample, writeSample } from './write-sample.js';
