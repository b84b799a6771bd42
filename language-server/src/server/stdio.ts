import {
  createConnection,
  type DataCallback,
  type Disposable,
  ErrorCodes,
  ExitNotification,
  Message,
  type NotificationMessage,
  type RequestMessage,
  StreamMessageReader,
  StreamMessageWriter,
} from 'vscode-languageserver/node';
import { startNodeConverter } from '../exchange/worker/node-converter.js';
import type { Threads } from '../solving/thread.js';
import { canBeCancelled, refusal } from './life-cycle.js';
import { startServer } from './server.js';

/** The server on standard input and output. */
export function serveStdio(threads: Threads): void {
  const reader = new QueuedReader(process.stdin);
  const writer = new ForgivingWriter(process.stdout, () => reader.end());
  reader.onError((error) => {
    if (error instanceof SyntaxError)
      writer.write(refusal(null, ErrorCodes.ParseError, `The message is not JSON: ${error.message}`));
  });
  startServer(
    { writer, connect: (options) => createConnection(reader, writer, options) },
    { threads, startConverter: startNodeConverter },
  );
}

/** Turns of the event loop in which bytes that wait in the pipe become a message, with one to spare. */
const QUIET_TURNS = 4;

/**
 * Hands on each message only once all that has arrived is read. The library decodes one message for each that it
 * handles, so it would start a request whose cancellation is already in the pipe.
 */
class QueuedReader extends StreamMessageReader {
  private readonly queue: Message[] = [];
  private handOn: DataCallback = () => {};
  private turnsLeft = 0;
  private ended = false;

  override listen(callback: DataCallback): Disposable {
    this.handOn = callback;
    return super.listen((message) => {
      if (isCancellation(message)) this.cancel(message);
      else this.queue.push(message);
      this.waitForQuiet();
    });
  }

  /** With the client gone, what it has sent is still served, and then the server exits as if told to. */
  end(): void {
    this.ended = true;
    this.waitForQuiet();
  }

  protected override fireClose(): void {
    this.end();
  }

  private cancel(cancellation: NotificationMessage): void {
    const id = (cancellation.params as Partial<RequestMessage> | undefined)?.id;
    if (id === undefined || id === null) return;
    const place = this.queue.findIndex((each) => Message.isRequest(each) && each.id === id && canBeCancelled(each));
    if (place >= 0) this.handOn(this.queue.splice(place, 1)[0]);
    this.handOn(cancellation);
  }

  private waitForQuiet(): void {
    if (this.turnsLeft === 0) setImmediate(this.turn);
    this.turnsLeft = QUIET_TURNS;
  }

  private readonly turn = (): void => {
    if (--this.turnsLeft > 0) setImmediate(this.turn);
    else if (this.queue.length > 0) {
      this.handOn(this.queue.shift() as Message);
      this.waitForQuiet();
    } else if (this.ended) this.handOn({ jsonrpc: '2.0', method: ExitNotification.method } as NotificationMessage);
  };
}

function isCancellation(message: Message): message is NotificationMessage {
  return Message.isNotification(message) && message.method === '$/cancelRequest';
}

/** A write that fails means that the client has gone, and there is nobody left to tell. */
class ForgivingWriter extends StreamMessageWriter {
  constructor(
    stream: NodeJS.WritableStream,
    private readonly onGone: () => void,
  ) {
    super(stream);
  }

  override write(message: Message): Promise<void> {
    return super.write(message).catch(this.onGone);
  }

  protected override fireClose(): void {
    this.onGone();
  }
}
