import { useLayoutEffect, useRef } from "preact/hooks";
import type { ToHost, ToPage } from "../messages";

const api = acquireVsCodeApi();

export function send(message: ToHost): void {
  api.postMessage(message);
}

/** Calls the listener with each message from the extension. */
export function useMessages(listener: (message: ToPage) => void): void {
  const latest = useRef(listener);
  latest.current = listener;
  useLayoutEffect(() => {
    const receive = ({ data }: MessageEvent<ToPage>) => latest.current(data);
    window.addEventListener("message", receive);
    return () => window.removeEventListener("message", receive);
  }, []);
}
