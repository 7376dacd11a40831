% Records a plant, designs a controller from the recording, and closes the loop.
% For Octave and MATLAB, with Java 17 or newer. DDMPC_LIB names the folder with ddmpc's jars.
lib = getenv('DDMPC_LIB');
jars = dir(fullfile(lib, '*.jar'));
assert(~isempty(lib) && ~isempty(jars), 'Set DDMPC_LIB to the folder that holds the jars of ddmpc.');
for k = 1:numel(jars)
  javaaddpath(fullfile(lib, jars(k).name));
end

% A mass on a spring, pushed by u, with position y. Only the simulation knows these matrices.
A = [0.98 0.1; -0.3 0.9];
B = [0.005; 0.1];
C = [1 0];

samples = 100;
U = 2 * rand(samples, 1) - 1;
Y = zeros(samples, 1);
x = [0; 0];
for t = 1:samples
  Y(t, :) = C * x;
  x = A * x + B * U(t, :)';
end

recording = javaMethod('recording', 'org.ddmpc.io.Scripting', U(:), Y(:), samples);
builder = javaMethod('from', 'org.ddmpc.Design', recording);
builder.horizon(20);
builder.lag(2);
builder.inputWeight(0.01);
builder.inputLimits(-2, 2);
builder.setpoint(javaMethod('setpoint', 'org.ddmpc.io.Scripting', [], 0.4));
design = builder.build();
guarantee = design.guarantee();
disp(char(guarantee.sentence()));

controller = design.controller();
x = [0; 0];
u = 0;
for t = 1:100
  y = C * x;
  x = A * x + B * u;
  u = javaMethod('step', 'org.ddmpc.io.Scripting', controller, u, y);
end
status = controller.status();
fprintf('y = %.4f, status %s\n', y, char(status.name()));
assert(abs(y - 0.4) < 1e-4, 'The loop did not reach its setpoint.');
