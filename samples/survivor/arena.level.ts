// Written by "keel-ecs bake". Do not edit.
import type { Level } from 'keel-ecs/authoring';

const level: Level = {
  "format": "keel-level",
  "version": 1,
  "width": 540,
  "height": 960,
  "entities": [
    {"name":"Walls","components":{"keel:TileCollider":{"rows":"############################################\n#..........................................#\n#..........................................#\n#..........................................#\n#...####......#..............#......####...#\n#...#.........#..............#.........#...#\n#...#.........#.....####.....#.........#...#\n#..........................................#\n#..........................................#\n#........##......................##........#\n#........##......................##........#\n#..........................................#\n#...............###......###...............#\n#..........................................#\n#...###..............................###...#\n#...........#..................#...........#\n#...........#..................#...........#\n#.................##....##.................#\n#.................#......#.................#\n#......#............................#......#\n#......#............................#......#\n#......#........#..........#........#......#\n#......#........#..........#........#......#\n#......#............................#......#\n#......#............................#......#\n#.................#......#.................#\n#.................##....##.................#\n#...........#..................#...........#\n#...........#..................#...........#\n#...###..............................###...#\n#..........................................#\n#...............###......###...............#\n#..........................................#\n#........##......................##........#\n#........##......................##........#\n#..........................................#\n#..........................................#\n#...#.........#.....####.....#.........#...#\n#...#.........#..............#.........#...#\n#...####......#..............#......####...#\n#..........................................#\n#..........................................#\n#..........................................#\n############################################","tileSize":48,"layer":"wall"}}},
    {"name":"Hero","x":1056,"y":1056,"components":{"keel:Sprite":{"texture":"survivor/actors.png","width":52,"height":52,"layer":"hero","sheet":[7,1]},"keel:Collider":{"layer":"hero","mask":["wall"]},"Hero":{"skin":2,"magnet":3}}},
    {"name":"Skin","parent":1,"components":{"keel:Collider":{"radius":18,"layer":"skin","mask":["enemy"],"trigger":true}}},
    {"name":"Magnet","parent":1,"components":{"keel:Collider":{"radius":90,"layer":"magnet","mask":["pickup"],"trigger":true}}},
    {"name":"Waves","components":{"Waves":{"size":2000,"mix":["survivor/slime","survivor/slime","survivor/slime","survivor/slime","survivor/slime","survivor/slime","survivor/bat","survivor/bat","survivor/bat","survivor/brute"]}}},
    {"name":"North guard","x":1056,"y":660,"scaleX":1.6,"scaleY":1.6,"components":{"keel:Sprite":{"texture":"survivor/actors.png","width":33.8,"height":33.8,"layer":"enemies","sheet":[7,1],"cell":3},"keel:Collider":{"radius":13,"layer":"enemy","mask":["skin","bolt"]},"Enemy":{"speed":16,"health":300}}},
    {"name":"South guard","x":1056,"y":1452,"scaleX":1.6,"scaleY":1.6,"components":{"keel:Sprite":{"texture":"survivor/actors.png","width":33.8,"height":33.8,"layer":"enemies","sheet":[7,1],"cell":3},"keel:Collider":{"radius":13,"layer":"enemy","mask":["skin","bolt"]},"Enemy":{"speed":16,"health":300}}}
  ],
  "prefabs": {
    "survivor/slime": [
      {"name":"Slime","components":{"keel:Sprite":{"texture":"survivor/actors.png","width":26,"height":26,"layer":"enemies","sheet":[7,1],"cell":1},"keel:Collider":{"radius":10,"layer":"enemy","mask":["skin","bolt"]},"Enemy":{"speed":20,"health":10}}}
    ],
    "survivor/bat": [
      {"name":"Bat","components":{"keel:Sprite":{"texture":"survivor/actors.png","width":23.4,"height":23.4,"layer":"enemies","sheet":[7,1],"cell":2},"keel:Collider":{"radius":9,"layer":"enemy","mask":["skin","bolt"]},"Enemy":{"speed":34,"health":6}}}
    ],
    "survivor/brute": [
      {"name":"Brute","components":{"keel:Sprite":{"texture":"survivor/actors.png","width":33.8,"height":33.8,"layer":"enemies","sheet":[7,1],"cell":3},"keel:Collider":{"radius":13,"layer":"enemy","mask":["skin","bolt"]},"Enemy":{"speed":16,"health":40}}}
    ]
  }
};

export default level;
