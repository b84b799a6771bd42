const BEEP_SECONDS = 0.18;

/** Sound and vibration. While it is on, it asks the browser to keep the screen awake, since a sleeping page is mute. */
export class Alert {
  private audio: AudioContext | undefined;
  private wakeLock: Promise<WakeLockSentinel | undefined> | undefined;

  constructor() {
    // A page that is hidden loses its lock, and may lose its sound.
    document.addEventListener('visibilitychange', () => {
      if (this.isOn && !document.hidden) this.stayAwake();
    });
  }

  get isOn(): boolean {
    return this.audio !== undefined;
  }

  /** Browsers allow sound only after a gesture, so this must answer one. */
  toggle(): void {
    if (this.audio === undefined) {
      this.audio = new AudioContext();
      this.stayAwake();
      this.sound(1);
    } else {
      void this.audio.close();
      this.audio = undefined;
      void this.wakeLock?.then((lock) => lock?.release());
    }
  }

  sound(beeps: number): void {
    const { audio } = this;
    if (audio === undefined) return;
    for (let beep = 0; beep < beeps; beep++) {
      const start = audio.currentTime + 2 * BEEP_SECONDS * beep;
      const tone = new OscillatorNode(audio, { frequency: 880, type: 'triangle' });
      tone.connect(audio.destination);
      tone.start(start);
      tone.stop(start + BEEP_SECONDS);
    }
    navigator.vibrate?.(Array(2 * beeps - 1).fill(1000 * BEEP_SECONDS));
  }

  private stayAwake(): void {
    void this.audio?.resume();
    // Many browsers have no such lock, or refuse it. The page says what follows from that.
    this.wakeLock = navigator.wakeLock?.request('screen').catch(() => undefined);
  }
}
