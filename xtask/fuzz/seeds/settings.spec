[jets.a]
ptmin = 5
ghosts.b = 'taus'
groomed.sd = { groom = ['softdrop'], observables = 'd2' }
[event]
observables = 'thrust'
