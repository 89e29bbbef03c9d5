from hypothesis import HealthCheck, settings

# Derandomised and without deadlines: a property test gives the same result on any machine.
settings.register_profile(
    "seeded",
    derandomize=True,
    database=None,
    deadline=None,
    max_examples=50,
    suppress_health_check=list(HealthCheck),
)
settings.load_profile("seeded")
