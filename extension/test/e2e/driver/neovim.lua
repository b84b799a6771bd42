-- Runs script.lua as a user of Neovim, prints its result as JSON, and quits.
local user = {}

local function await(what, find)
  local found
  assert(vim.wait(30000, function()
    found = find()
    return found
  end, 20), 'Gave up waiting for ' .. what)
  return found
end

function user.press(keys)
  vim.api.nvim_feedkeys(vim.api.nvim_replace_termcodes(keys, true, false, true), 'mtx', false)
end

--- Waits until there are `count` diagnostics, and returns each as "line code".
function user.diagnostics(count)
  await(count .. ' diagnostics', function() return #vim.diagnostic.get(0) == count end)
  return vim.tbl_map(function(found) return (found.lnum + 1) .. ' ' .. found.code end, vim.diagnostic.get(0))
end

--- The text of the window that K opens on a word.
function user.hover(word)
  user.press('/' .. word .. '<CR>K')
  local window = await('the hover', function() return vim.b.lsp_floating_preview end)
  return table.concat(vim.api.nvim_buf_get_lines(vim.api.nvim_win_get_buf(window), 0, -1, true), '\n')
end

--- Applies the quick-fix on a word whose title starts so, and returns every title in the menu.
function user.quick_fix(word, start)
  local titles
  local before = vim.b.changedtick
  vim.ui.select = function(items, options, choose)
    titles = vim.tbl_map(options.format_item, items)
    choose(vim.tbl_filter(function(item) return vim.startswith(options.format_item(item), start) end, items)[1])
  end
  user.press('/' .. word .. '<CR>gra')
  return await('the quick-fix', function() return vim.b.changedtick > before and titles or nil end)
end

--- Opens the menu on a word, presses keys, and only then chooses the first quick-fix. Returns the server's message.
function user.late_quick_fix(word, keys)
  local choose_first, message
  vim.ui.select = function(items, _, choose)
    choose_first = function() choose(items[1]) end
  end
  vim.lsp.handlers['window/showMessage'] = function(_, shown) message = shown.message end
  user.press('/' .. word .. '<CR>gra')
  await('the menu', function() return choose_first end)
  user.press(keys)
  choose_first()
  return await('the message', function() return message end)
end

--- Runs the code lens on a word's line.
function user.code_lens(word)
  vim.lsp.codelens.refresh()
  await('the code lenses', function() return vim.lsp.codelens.get(vim.api.nvim_get_current_buf())[1] end)
  user.press('/' .. word .. '<CR>')
  vim.lsp.codelens.run()
end

--- Saves the buffer, and returns the file's bytes.
function user.save()
  vim.cmd('silent write')
  return assert(io.open(vim.api.nvim_buf_get_name(0), 'rb')):read('*a')
end

local ok, result = pcall(function() return vim.json.encode(assert(loadfile('script.lua'))(user)) end)
local output = ok and io.stdout or io.stderr
output:write(result)
vim.cmd(ok and 'quitall!' or 'cquit')
