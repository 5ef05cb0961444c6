/** One end of a reliable connection that carries whole messages. */
export interface Socket {
  send(message: Uint8Array): void;
  /** Closes once what was sent has gone. */
  close(): void;
  /** The bytes that are waiting to go. */
  readonly bufferedAmount: number;
}

export interface SocketListener {
  received(message: Uint8Array): void;
  closed(): void;
}

/** Opens a connection, on which `first` is the first message. A failure is reported as `closed`. */
export type Dial = (first: Uint8Array, listener: SocketListener) => Socket;

export function dialWebSocket(address: string): Dial {
  return (first, listener) => {
    const socket = new WebSocket(address);
    socket.binaryType = "arraybuffer";
    socket.onopen = () => socket.send(first as Uint8Array<ArrayBuffer>);
    socket.onmessage = ({ data }) => data instanceof ArrayBuffer && listener.received(new Uint8Array(data));
    socket.onerror = () => {};
    socket.onclose = () => listener.closed();
    return {
      send: (message) => socket.readyState === WebSocket.OPEN && socket.send(message as Uint8Array<ArrayBuffer>),
      close: () => socket.close(),
      get bufferedAmount(): number {
        return socket.bufferedAmount;
      },
    };
  };
}
