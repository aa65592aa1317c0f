local function build(depth) if depth == 0 then return nil else return { build(depth - 1), build(depth - 1) } end end
local function size(tree) if tree == nil then return 1 else return size(tree[1]) + size(tree[2]) + 1 end end
local function again(k, total) if k == 0 then return total else return again(k - 1, total + size(build(16))) end end
local kept = build(16)
print(again(80, 0) + size(kept))
