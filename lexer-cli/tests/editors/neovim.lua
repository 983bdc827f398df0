-- Edits a buffer at random in Neovim, and compares the tokens and diagnostics that its client has
-- then with those of a fresh buffer. Arguments: the `lexer` command, a grammar, an encoding.

---@type string, string, string
local lexer, grammar, encoding = arg[1], arg[2], arg[3]
local PATIENCE_MS = 20000
local PIECES = { "let ", "x", " ", "\n", "größe", "'𐐀'", "12", "4.2", "?", '"a\nb"', '"', "/*", "*/" }

vim.lsp.config("calc", {
  cmd = { lexer, "lsp", grammar },
  filetypes = { "calc" },
  flags = { debounce_text_changes = 0 },
  capabilities = { general = { positionEncodings = { encoding } } },
})
vim.lsp.enable("calc")

---@param lines string[]
---@return integer buffer
local function open(lines)
  local buffer = vim.api.nvim_create_buf(true, false)
  vim.api.nvim_buf_set_name(buffer, vim.fn.tempname())
  vim.api.nvim_buf_set_lines(buffer, 0, -1, true, lines)
  vim.api.nvim_open_win(buffer, true, { split = "right" })
  vim.bo[buffer].filetype = "calc"
  return buffer
end

---The first letter of the type of each byte's token, or `!` under a diagnostic.
---@param buffer integer
---@return string
local function picture(buffer)
  local rows = {} ---@type string[]
  for row, line in ipairs(vim.api.nvim_buf_get_lines(buffer, 0, -1, true)) do
    local marks = {} ---@type string[]
    for column = 1, #line do
      marks[column] = "."
      -- This also gives a token that ends just before the byte.
      for _, token in ipairs(vim.lsp.semantic_tokens.get_at_pos(buffer, row - 1, column - 1) or {}) do
        if token.end_line >= row or token.end_col >= column then marks[column] = token.type:sub(1, 1) end
      end
    end
    for _, found in ipairs(vim.diagnostic.get(buffer)) do
      if found.lnum == row - 1 then marks[found.col + 1] = "!" end
    end
    rows[row] = table.concat(marks)
  end
  return table.concat(rows, "\n")
end

---@param buffer integer
---@param expected fun(): string
local function await(buffer, expected)
  local function agrees() return picture(buffer) == expected() end
  assert(vim.wait(PATIENCE_MS, agrees, 20), ("\n%s\nis not\n%s"):format(picture(buffer), expected()))
end

local edited = open({ "let x = '𐐀' ? 12", '"a', 'b" let' })
await(edited, function() return "kkk...o.ssssss.!.nn\ns.\n.s.kkk" end)
assert(vim.lsp.get_clients()[1].offset_encoding == encoding)

math.randomseed(1)
for _ = 1, 4 do
  for _ = 1, 10 do
    local row = math.random(vim.api.nvim_buf_line_count(edited)) - 1
    local line = vim.api.nvim_buf_get_lines(edited, row, row + 1, true)[1]
    local first = math.random(0, vim.fn.strchars(line))
    local last = math.min(first + math.random(0, 2), vim.fn.strchars(line))
    local text = vim.split(PIECES[math.random(#PIECES)], "\n")
    vim.api.nvim_buf_set_text(edited, row, vim.fn.byteidx(line, first), row, vim.fn.byteidx(line, last), text)
  end
  local fresh = open(vim.api.nvim_buf_get_lines(edited, 0, -1, true))
  assert(vim.wait(PATIENCE_MS, function() return picture(fresh):find("%l") ~= nil end, 20))
  await(edited, function() return picture(fresh) end)
end
io.stdout:write("agreed\n")
