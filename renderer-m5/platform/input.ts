export { HAS_TOUCH as CAN_TOUCH, HAS_STRIP as hasStrip, HAS_TOUCH as hasTouch } from "#board";
