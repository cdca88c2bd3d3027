-- Edits a small project in headless Neovim, through its own client and the shipped set-up.
local function wait_for(what, holds)
  assert(vim.wait(30000, holds, 10), 'timed out waiting for ' .. what)
end

local function open(name, lines)
  if lines then vim.fn.writefile(lines, name) end
  vim.cmd('edit ' .. name)
  wait_for('a client', function()
    local client = vim.lsp.get_active_clients()[1]
    return client and client.initialized and vim.lsp.buf_is_attached(0, client.id)
  end)
end

-- Asks with the cursor on the first match of `pattern`.
local function ask(method, pattern, more)
  vim.fn.cursor(1, 1)
  assert(vim.fn.search(pattern, 'c') > 0, pattern)
  local parameters = vim.tbl_extend('force', vim.lsp.util.make_position_params(), more or {})
  local _, reply = next(vim.lsp.buf_request_sync(0, 'textDocument/' .. method, parameters, 30000))
  return assert(reply.result, method .. ': ' .. vim.inspect(reply))
end

local function has(text, part) assert(text:find(part, 1, true), text .. ' lacks ' .. part) end
local function line(number) return vim.fn.getline(number) end
local function problems(count)
  wait_for(count .. ' diagnostics', function() return #vim.diagnostic.get(0) == count end)
  return vim.diagnostic.get(0)
end

local function run()
  open('sizes.nri', { 'module sizes', '', '-- How tall it is.', 'height = 7' })
  open('main.nri', { 'import sizes', 'import std.list', 'label = ("😀", heigth)', 'area  w=sum [w*height]' })
  assert(vim.fn.synIDattr(vim.fn.synID(1, 1, 1), 'name') == 'nriKeyword')
  assert(vim.fn.synIDattr(vim.fn.synID(3, 10, 1), 'name') == 'nriString')

  -- The misspelt name comes after a character that is two units in UTF-16 and four bytes here.
  local problem = problems(1)[1]
  assert(line(3):sub(problem.col + 1, problem.end_col) == 'heigth')
  local whole_line = { start = { line = 2, character = 0 }, ['end'] = { line = 3, character = 0 } }
  local fix = ask('codeAction', 'heigth', { range = whole_line, context = { diagnostics = {} } })[1]
  vim.lsp.util.apply_workspace_edit(fix.edit, 'utf-16')
  has(line(3), '"😀", height)')
  problems(0)

  has(ask('hover', 'height').contents.value, 'How tall it is.')
  has(ask('hover', '\\[w').contents.value, '[Int]')
  vim.lsp.util.apply_text_edits(ask('formatting', 'area', { options = { tabSize = 8, insertSpaces = true } }),
                                vim.api.nvim_get_current_buf(), 'utf-16')
  assert(line(4) == 'area w = sum [w * height]', line(4))

  vim.lsp.util.apply_workspace_edit(ask('rename', 'height', { newName = 'depth' }), 'utf-16')
  has(line(4), 'w * depth')
  assert(vim.fn.getbufline('sizes.nri', 4)[1] == 'depth = 7')

  -- Neither buffer is saved, and this one sees the other.
  local sizes = vim.fn.bufnr('sizes.nri')
  vim.api.nvim_buf_set_lines(sizes, 3, 4, true, { 'depth = True' })
  has(problems(1)[1].message, 'Bool')

  vim.lsp.util.jump_to_location(ask('definition', 'sum'), 'utf-16')
  has(vim.api.nvim_buf_get_name(0), 'std/list.nri')
  has(line('.'), 'sum')

  for name, text in pairs({ ['a.spl'] = '1 + true', ['a.lam'] = 'succ true;', ['a.lab'] = '1 + true', ['a.mt'] = 'x : Bool = 1' }) do
    open(name, { text })
    has(problems(1)[1].message, 'expected')
  end
end

local succeeded, problem = xpcall(run, debug.traceback)
if not succeeded then io.stderr:write(problem .. '\n') end
vim.cmd(succeeded and 'qall!' or 'cquit!')
