/** The command line. Each command is loaded when it is called, so that `--help` is quick. */
import { createRequire } from 'node:module';
import type Yargs from 'yargs/yargs';
import type { Argv, Options } from 'yargs';
import { errorCode, InputError, RunError } from '../common/errors.ts';
import { unknownName } from '../common/names.ts';
import { VERSION } from '../common/version.ts';
import { type Command, COMMANDS } from './commands.ts';
import { Flags } from './flags.ts';
import { say } from './output.ts';

const yargs = createRequire(import.meta.url)('yargs/yargs') as typeof Yargs;

function describe(parser: Argv, { positional, options, switches = {}, examples }: Command): Argv {
  if (positional) parser.positional(positional.name, { type: 'string', describe: positional.describe });
  // All flags are read as text: yargs would turn a bad number into NaN without a word.
  for (const [name, text] of Object.entries(options))
    parser.option(name, { type: 'string', describe: text } satisfies Options);
  for (const [name, text] of Object.entries(switches)) parser.option(name, { type: 'boolean', describe: text });
  for (const [line, meaning] of examples) parser.example(`simstudy ${line}`, meaning);
  return parser;
}

function usage(name: string, { positional }: Command): string {
  const inner = `${positional?.name}${positional?.many ? '..' : ''}`;
  return positional ? `${name} ${positional.required ? `<${inner}>` : `[${inner}]`}` : name;
}

async function main(args: string[]): Promise<void> {
  const parser = yargs(args)
    .scriptName('simstudy')
    .usage('Monte Carlo simulation studies from a YAML spec.\n\nUsage: simstudy <command> [options]')
    .parserConfiguration({
      'camel-case-expansion': false,
      'dot-notation': false,
      'boolean-negation': false,
      'parse-positional-numbers': false,
    })
    .locale('en')
    .version(VERSION)
    .alias('help', 'h')
    .wrap(Math.min(110, process.stdout.columns || 100))
    .epilogue(
      'Results go to standard output, messages to standard error.\nExit codes: 0 done, 1 a failed run or check, 2 bad input.',
    )
    .exitProcess(false)
    .fail((message, error) => {
      throw (
        error ??
        new InputError(
          `${message.replace(/^Not enough non-option.*/, 'an argument is missing')}. See "simstudy ${args[0]} --help".`,
        )
      );
    });
  for (const [name, command] of Object.entries(COMMANDS)) {
    parser.command(usage(name, command), command.describe, (inner) => describe(inner, command));
  }
  const parsed = await parser.parse();
  if (parsed.help || parsed.version || args[0] === 'help') return;
  const [name, extra] = parsed._.map(String);
  if (name === undefined) throw new InputError(`a command is needed.\n\n${await parser.getHelp()}`);
  if (!Object.hasOwn(COMMANDS, name)) throw new InputError(unknownName('command', name, Object.keys(COMMANDS)));
  const flags = new Flags(parsed, COMMANDS[name]);
  const { positional } = COMMANDS[name];
  if (extra !== undefined)
    throw new InputError(
      positional
        ? `${name} takes one ${positional.name}, and "${extra}" is a second.`
        : `${name} takes no argument, and was given "${extra}".`,
    );
  await (await COMMANDS[name].load()).default(flags);
}

// A reader such as `head` may close the pipe early.
process.stdout.on('error', (error) => {
  if (errorCode(error) !== 'EPIPE') throw error;
});

main(process.argv.slice(2)).catch((error: unknown) => {
  const known =
    error instanceof InputError || error instanceof RunError || (error instanceof Error && 'syscall' in error);
  if (!known) throw error;
  say(`error: ${error.message}`);
  process.exitCode = error instanceof InputError ? 2 : 1;
});
