module.exports = { Vector2: class {}, Fixed32: class {}, FixedVector2: class {}, Color: class {} };
