export { UIButton, type UIButtonOptions } from './button';
export { UIImage, type UIImageOptions } from './image';
export { UIJoystick, type UIJoystickOptions } from './joystick';
export { UIModal, type UIModalOptions } from './modal';
export { UIProgressBar, type UIProgressBarOptions } from './progress-bar';
export { UISlider, type UISliderOptions } from './slider';
export { UIToggle, type UIToggleOptions } from './toggle';
export type { UIWidget, WidgetOptions } from './widget';
