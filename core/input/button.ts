/** @internal Something that is up or down. Reports arrive at any time; a frame sees them from its start. */
export class Button {
  /** Whether it was down at any moment since the last frame's reports, or still is. */
  isDown = false;
  justPressed = false;
  justReleased = false;
  /** Whether it is down as the frame starts, and whether it was as the one before did. */
  held = false;
  wasHeld = false;
  /** How far a stick is pushed, or null for a key. */
  strength: number | null = null;
  /** The state by the latest report. */
  live = false;
  private pressed = false;
  private released = false;

  report(down: boolean): void {
    if (down === this.live) return;
    this.live = down;
    if (down) this.pressed = true;
    else this.released = true;
  }

  /** A report from a widget. The frame has read its keys already, and is to see this one too. */
  reportNow(down: boolean): void {
    if (down === this.live) return;
    const { wasHeld, justPressed } = this;
    this.report(down);
    this.poll();
    this.wasHeld = wasHeld;
    this.justPressed ||= justPressed;
    this.isDown ||= justPressed;
  }

  /** Takes in the reports. A tap between two frames is down, just pressed and just released for one frame. */
  poll(): void {
    this.wasHeld = this.held;
    this.held = this.live;
    this.justPressed = this.pressed;
    this.justReleased = this.released;
    this.isDown = this.live || this.pressed;
    this.pressed = this.released = false;
  }
}
