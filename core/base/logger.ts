import { print } from './platform';

/** How much a logger prints, from most to least. */
export type LogLevel = 'debug' | 'info' | 'warn' | 'error' | 'none';

const LEVELS: readonly LogLevel[] = ['debug', 'info', 'warn', 'error', 'none'];

/** Prints named messages to the console. */
export class Logger {
  constructor(
    /** Printed in brackets before each message. */
    readonly name: string,
    /** Messages below this level are dropped. */
    public level: LogLevel = 'info',
  ) {}

  /** Logs detail that matters only while debugging. */
  debug(...parts: unknown[]): void {
    this.write('debug', 'log', parts);
  }

  /** Logs normal progress. */
  info(...parts: unknown[]): void {
    this.write('info', 'log', parts);
  }

  /** Logs a problem that was worked around. */
  warn(...parts: unknown[]): void {
    this.write('warn', 'warn', parts);
  }

  /** Logs a failure. */
  error(...parts: unknown[]): void {
    this.write('error', 'error', parts);
  }

  private write(level: LogLevel, method: 'log' | 'warn' | 'error', parts: unknown[]): void {
    // The constant first argument keeps a "%s" in a name from being read as a format.
    if (LEVELS.indexOf(level) >= LEVELS.indexOf(this.level))
      print(method, ['%s', `[${this.name}]`, ...parts]);
  }
}

/** Makes a logger whose messages start with `name`. */
export function createLogger(name: string, level?: LogLevel): Logger {
  return new Logger(name, level);
}
