// The planning core, as `import ... from 'haulwatt'` gives it.
export * from '@haulwatt/analysis';
export * from '@haulwatt/domain';
export * from '@haulwatt/network';
export * from '@haulwatt/sample';
export * from '@haulwatt/solver';
export * from '@haulwatt/telematics';
