// Owns the session, gives it one job at a time, and shows what it is doing.

import { canSuspend, Session, SessionError, type Listeners } from "triglot";
import { mailboxAddress } from "./offline/offline.js";
import { byId } from "./parts/dom.js";
import { complain, messageOf, notify, withdraw } from "./parts/notices.js";

// A school's laptop has little memory, and a runaway program should meet its limit soon.
const SETTINGS = {
  memoryLimit: 256,
  outputLimit: 64,
  interactive: true,
  echoValues: true,
  languageOptions: { echo: true },
};

/** A job of several calls should ask between them whether it is still wanted. */
type Job<Result> = (session: Session, isWanted: () => boolean) => Result | Promise<Result>;

export class Runner {
  private session?: Session;
  private jobs: Promise<unknown> = Promise.resolve();
  private stops = 0;
  private turtleSpeed = Infinity;

  /** `prepare` is called before each job, and `onStop` whenever the jobs are stopped. */
  constructor(
    private readonly listeners: Listeners,
    private readonly prepare: Job<void>,
    private readonly onStop: () => void,
  ) {}

  get isBusy(): boolean {
    return byId("stop").ariaDisabled === "false";
  }

  set speed(speed: number) {
    this.turtleSpeed = speed;
    if (this.session) this.session.speed = speed;
  }

  step(): void {
    this.session?.step();
  }

  /**
   * Does the job after those before it. It gives nothing if it is stopped first, or fails, which is reported.
   */
  next<Result>(activity: string | undefined, job: Job<Result>): Promise<Result | undefined> {
    const stopsBefore = this.stops;
    const isWanted = () => activity === undefined || this.stops === stopsBefore;
    const result = this.jobs.then(async () => {
      try {
        if (activity) this.showActivity(this.session ? activity : "Loading…");
        const session = await this.start();
        await this.prepare(session, isWanted);
        if (activity) this.showActivity(activity);
        return isWanted() ? await job(session, isWanted) : undefined;
      } catch (error) {
        if (isWanted() && this.session)
          complain("engine", error instanceof SessionError ? error.diagnostic.report : messageOf(error));
        return undefined;
      } finally {
        this.showActivity("");
      }
    });
    this.jobs = result;
    return result;
  }

  /** Stops whatever is running, and does the job. */
  instead<Result>(activity: string, job: Job<Result>): Promise<Result | undefined> {
    this.stop();
    return this.next(activity, job);
  }

  stop(): void {
    ++this.stops;
    this.session?.interrupt();
    this.onStop();
  }

  /** The next job gets a new engine, which knows nothing of this one's definitions or files. */
  replaceSession(): void {
    this.stop();
    this.jobs = this.jobs.then(() => {
      this.session?.close();
      this.session = undefined;
    });
  }

  showActivity(activity: string): void {
    byId("activity").textContent = activity;
    byId("stop").ariaDisabled = byId("step").ariaDisabled = String(activity === "");
  }

  private async start(): Promise<Session> {
    try {
      this.session ??= await this.newSession();
      this.session.speed = this.turtleSpeed;
      withdraw("loading");
      return this.session;
    } catch (error) {
      complain(
        "loading",
        `triglot's engine could not be loaded: ${messageOf(error)}. Check the connection, and press Run.`,
      );
      throw error;
    }
  }

  private async newSession(): Promise<Session> {
    const mailbox = canSuspend ? undefined : await mailboxAddress();
    const session = await Session.start({ ...SETTINGS, ...this.listeners, language: "logo", mailbox });
    if (!session.hearsSignals)
      notify(
        "deaf",
        "In this browser a program cannot ask for input, and Stop forgets your definitions. A newer browser can do both.",
      );
    return session;
  }
}
