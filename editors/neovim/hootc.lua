-- For Neovim 0.11 or later. Copy this file to ~/.config/nvim/plugin/.

local extensions = {
  howl = "howl", tree = "tabtree", tabtree = "tabtree", hoot = "hoot", sof = "yaml",
  ttl = "turtle", trig = "turtle", nt = "turtle", nq = "turtle",
  owl = "xml", rdf = "xml", owx = "xml", ofn = "ofn", omn = "omn", obo = "obo", jsonld = "json",
}
vim.filetype.add({ extension = extensions })

vim.lsp.config("hootc", {
  cmd = { "hootc", "lsp" },
  filetypes = vim.list_extend(vim.tbl_values(extensions), { "tsv", "csv", "toml" }),
  root_markers = { "hoot.toml", ".git" },
})
vim.lsp.enable("hootc")
vim.lsp.inlay_hint.enable()
