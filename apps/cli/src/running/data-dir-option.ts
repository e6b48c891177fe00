import { Option } from 'commander';

export function dataDirOption(): Option {
  return new Option('--data-dir <dir>', 'the folder of the embedded database (default: .haulwatt); DATABASE_URL wins');
}
