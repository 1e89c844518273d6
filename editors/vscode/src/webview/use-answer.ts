import { useLayoutEffect, useRef, useState } from "preact/hooks";
import type { Answer, Progress, Question } from "../messages";
import { send, useMessages } from "./host";

interface Inquiry {
  /** The latest answer, which stays on show while the next is on its way. */
  answer?: Answer;
  /** Why the latest question has no answer. */
  refusal?: string;
  /** Set while the server is at work. */
  progress?: Progress;
  cancelled?: boolean;
}

/** Asks the question whenever it or the revision changes. */
export function useAnswer(question: Question | undefined, revision: number | undefined) {
  const [inquiry, setInquiry] = useState<Inquiry>({});
  const [attempt, setAttempt] = useState(0);
  const id = useRef(0);
  const answered = useRef<string | undefined>(undefined);
  const asked = JSON.stringify(question);
  const topic = question && ("view" in question ? question.view : "test");

  useLayoutEffect(() => setInquiry({}), [topic, question?.uri]);

  useLayoutEffect(() => {
    id.current++;
    send(question ? { type: "ask", id: id.current, question } : { type: "cancel" });
    if (question) setInquiry(({ answer, refusal }) => ({ answer, refusal, progress: {} }));
  }, [asked, revision, attempt]);

  useMessages((message) => {
    if (!("id" in message) || message.id !== id.current) return;
    if (message.type === "progress") {
      setInquiry((current) => ({ ...current, progress: message.progress }));
    } else if (message.answer.kind === "refusal") {
      // A grammar is broken for most of an edit. The answer from before then stays, dimmed.
      const refusal = message.answer.message;
      setInquiry(({ answer }) => ({ refusal, answer: answered.current === asked ? answer : undefined }));
    } else {
      answered.current = asked;
      setInquiry({ answer: message.answer });
    }
  });

  const cancel = () => {
    id.current++;
    send({ type: "cancel" });
    setInquiry({ cancelled: true });
  };
  return { ...inquiry, cancel, retry: () => setAttempt(attempt + 1) };
}
