-- Starts `lmf lsp` for lmf's five syntaxes, in Neovim 0.7 or later. Vim ignores this file.
--   vim.g.lmf_command        the executable; `lmf` by default
--   vim.g.lmf_allow_plugins  whether a project's lmf.yaml may load plugins, and so run code
local clients = {}

local function attach(event)
  local root = vim.fn.getcwd()
  if not (clients[root] and vim.lsp.get_client_by_id(clients[root])) then
    clients[root] = (vim.lsp.start or vim.lsp.start_client)({
      name = 'lmf',
      cmd = { vim.g.lmf_command or 'lmf', 'lsp' },
      root_dir = root,
      init_options = { allowPlugins = vim.g.lmf_allow_plugins == true },
    })
  end
  if not clients[root] then return end
  vim.lsp.buf_attach_client(event.buf, clients[root])
  vim.bo[event.buf].omnifunc = 'v:lua.vim.lsp.omnifunc'
end

vim.api.nvim_create_autocmd('FileType', {
  group = vim.api.nvim_create_augroup('lmf', {}),
  pattern = { 'nri', 'simpl', 'lambda', 'lab', 'montuno' },
  callback = attach,
})
